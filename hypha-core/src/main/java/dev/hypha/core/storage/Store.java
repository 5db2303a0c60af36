package dev.hypha.core.storage;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphCheck;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.LocalDisk;
import dev.hypha.core.storage.io.StorageErrors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A graph and its history. Readers take a {@link #snapshot} and never wait. Writers take turns, so transactions are
 * serializable and never conflict.
 */
public final class Store implements AutoCloseable {
    /** Closing leaves a backlog below this in the log, where it costs the next opening less than a checkpoint would. */
    private static final long CLOSING_BACKLOG = 1 << 16;

    /** Writers that get this many thresholds ahead of the checkpoint wait for it, which bounds their memory. */
    private static final int MOST_THRESHOLDS_AHEAD = 3;

    private final History history;
    private final Duration writerWait;
    /** Null for a store in memory. */
    private final @Nullable Disk disk;

    private final Turn turn = new Turn();

    /** Held by a checkpoint or a bulk load. Whoever needs the turn as well takes that first. */
    private final Semaphore maintenance = new Semaphore(1, true);

    /** After a background checkpoint has failed, the backlog at which to try again. */
    private volatile long retryBacklog;

    private volatile boolean closed;

    private Store(History history, StoreOptions options, @Nullable Disk disk) {
        this.history = history;
        this.writerWait = options.writerWait();
        this.disk = disk;
    }

    /** Opens a database, creating it if the directory is missing or empty. */
    public static Store open(Path directory, StoreOptions options) {
        if (Files.exists(directory) && !Files.isDirectory(directory)) {
            throw new CypherException(
                    ErrorCode.DATABASE_UNAVAILABLE, directory + " is a file, and a Hypha database is a directory");
        }
        try {
            return open(LocalDisk.at(directory), options);
        } catch (IOException e) {
            throw StorageErrors.failed("create the directory " + directory, e);
        }
    }

    static Store open(Disk disk, StoreOptions options) {
        try {
            Directory.Recovery recovery = Directory.open(disk, options);
            return new Store(new History(recovery.directory(), recovery.version(), recovery.weight()), options, disk);
        } catch (IOException e) {
            throw StorageErrors.failed("open the database " + disk.describe(""), e);
        }
    }

    public static Store inMemory(StoreOptions options) {
        return new Store(new History(Medium.MEMORY, new Version(options.shift()), 0), options, null);
    }

    /** The latest committed version, {@linkplain Graph#hold held} for the caller. */
    public Graph snapshot() {
        while (true) {
            requireOpen();
            Snapshot latest = history.latest();
            if (latest.version().files.tryHold()) {
                return latest;
            }
        }
    }

    public Schema schema() {
        requireOpen();
        return history.latest().schema();
    }

    public StoreTransaction begin() {
        return begin(() -> {});
    }

    /** Waits, in order of arrival, for the writer's turn. {@code check} may throw to end the wait. */
    public StoreTransaction begin(Runnable check) {
        takeTurn(check);
        try {
            if (history.backlog() > MOST_THRESHOLDS_AHEAD * Math.max(history.threshold(), retryBacklog)) {
                maintenance.acquireUninterruptibly();
                maintenance.release();
            }
            synchronized (history) {
                requireOpen();
                return new Transaction(history.tip());
            }
        } catch (RuntimeException | Error e) {
            turn.release();
            throw e;
        }
    }

    /** Describes what is wrong with the files as they are now, and with the graph that they hold. */
    public List<String> check() {
        if (disk == null) {
            return GraphCheck.problems(snapshot());
        }
        requireOpen();
        return Follower.check(disk);
    }

    /** Runs work that holds ids from one transaction to the next. Meanwhile no checkpoint frees an id for reuse. */
    public <T> T holdingIds(Supplier<T> work) {
        history.holdIds();
        try {
            return work.get();
        } finally {
            history.releaseIds();
        }
    }

    /** Waits for the writer's turn, and starts a load that writes checkpoint blocks directly. */
    public BulkLoad beginBulkLoad() {
        takeTurn(() -> {});
        maintenance.acquireUninterruptibly();
        Runnable release = () -> {
            maintenance.release();
            turn.release();
        };
        try {
            requireOpen();
            return history.beginBulkLoad(release);
        } catch (RuntimeException | Error e) {
            release.run();
            throw e;
        }
    }

    private void takeTurn(Runnable check) {
        turn.take(writerWait, () -> {
            requireOpen();
            check.run();
        });
    }

    /** Folds every commit so far into columns and lists. Readers and writers carry on meanwhile. */
    public void checkpoint() {
        maintenance.acquireUninterruptibly();
        try {
            requireOpen();
            history.checkpoint();
        } finally {
            maintenance.release();
        }
    }

    private void checkpointIfDue() {
        if (history.wantsCheckpoint() && history.backlog() >= retryBacklog && maintenance.tryAcquire()) {
            try {
                Thread.ofPlatform().name("hypha-checkpoint").daemon().start(this::checkpointInBackground);
            } catch (OutOfMemoryError e) {
                // No thread could be started. The commit has succeeded all the same, and the next one tries again.
                maintenance.release();
            }
        }
    }

    private void checkpointInBackground() {
        try {
            if (!closed) {
                checkpointOrWarn();
            }
        } finally {
            maintenance.release();
        }
        // The commits that came meanwhile may be the last. Whoever waits will checkpoint, commit or close.
        if (!closed && !maintenance.hasQueuedThreads()) {
            checkpointIfDue();
        }
    }

    private void checkpointOrWarn() {
        try {
            history.checkpoint();
            retryBacklog = 0;
        } catch (CypherException | OutOfMemoryError e) {
            retryBacklog = history.backlog() + history.threshold();
            System.getLogger(Store.class.getName())
                    .log(System.Logger.Level.WARNING, "A checkpoint failed, and no commit is lost: " + e.getMessage());
        }
    }

    /** Waits for a running checkpoint or bulk load. A transaction that is still open can no longer commit. */
    @Override
    public void close() {
        maintenance.acquireUninterruptibly();
        try {
            synchronized (history) {
                if (closed) {
                    return;
                }
                closed = true;
            }
            try {
                if (disk != null && history.backlog() >= CLOSING_BACKLOG) {
                    checkpointOrWarn();
                }
            } finally {
                history.close();
            }
        } finally {
            maintenance.release();
        }
    }

    private void requireOpen() {
        if (closed) {
            throw new CypherException(ErrorCode.DATABASE_UNAVAILABLE, "The database is closed");
        }
    }

    private final class Transaction implements StoreTransaction {
        private final History.Tip base;
        private final Writer writer;
        private final AtomicBoolean ended = new AtomicBoolean();

        Transaction(History.Tip base) {
            this.base = base;
            this.writer = new Writer(base.version());
            base.version().files.hold();
        }

        @Override
        public GraphWriter graph() {
            return writer;
        }

        @Override
        public long heldBytes() {
            // The record and the copy-on-write structures each take about the weight.
            return 2 * writer.weight();
        }

        @Override
        public void commit() {
            if (ended.getAndSet(true)) {
                throw new CypherException(ErrorCode.TRANSACTION_NOT_FOUND, "The transaction has already ended");
            }
            Commit commit;
            try {
                writer.validate();
                byte[] record = writer.record();
                synchronized (history) {
                    requireOpen();
                    commit = record.length == 0 ? base.commit() : history.append(base, writer, record);
                }
            } finally {
                end();
            }
            // The next writer goes ahead meanwhile, and may be in time to share the sync.
            history.await(commit);
            checkpointIfDue();
        }

        @Override
        public void close() {
            if (!ended.getAndSet(true)) {
                end();
            }
        }

        private void end() {
            turn.release();
            base.version().files.release();
        }
    }
}
