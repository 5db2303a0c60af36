package dev.hypha.core.storage;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphCheck;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.Disk;
import dev.hypha.core.storage.io.FileKind;
import dev.hypha.core.storage.io.LocalDisk;
import dev.hypha.core.storage.io.LogFile;
import dev.hypha.core.storage.io.StorageErrors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads a directory that another process may be writing, and changes nothing in it. Before each snapshot it reads on in
 * the log, and starts again from the manifest if that has been replaced.
 */
public final class Follower implements AutoCloseable {
    /** A failure may come from meeting the writer half-way, but not so often in a row under one manifest. */
    private static final int ATTEMPTS = 3;

    private final Disk disk;
    private volatile @Nullable Replica replica;
    private boolean closed;

    Follower(Disk disk) {
        this.disk = disk;
    }

    public static Follower open(Path directory) {
        Disk disk = new LocalDisk(directory);
        try {
            if (!Files.isDirectory(directory) || Directory.isEmpty(disk.list())) {
                throw new CypherException(ErrorCode.DATABASE_UNAVAILABLE, "There is no database in " + directory);
            }
            Directory.refuseForeign(disk, disk.list());
        } catch (IOException e) {
            throw StorageErrors.failed("read " + directory, e);
        }
        Follower follower = new Follower(disk);
        follower.snapshot().release();
        return follower;
    }

    /** As it was last seen. */
    public Schema schema() {
        Replica known = replica;
        return known == null ? Schema.EMPTY : known.latest.schema();
    }

    /** A version with every commit that was acknowledged before this call, {@linkplain Graph#hold held} for the caller. */
    public synchronized Graph snapshot() {
        if (closed) {
            throw new CypherException(ErrorCode.DATABASE_UNAVAILABLE, "The database is closed");
        }
        try {
            for (int failures = 0; ; ) {
                long firstLog = Manifest.peekFirstLog(disk);
                try {
                    Replica current = replica == null ? new Replica() : replica;
                    replica = current;
                    if (current.catchUp() && Manifest.peekFirstLog(disk) == current.firstLog) {
                        current.latest.hold();
                        return current.latest;
                    }
                    forget();
                } catch (IOException | RuntimeException e) {
                    forget();
                    if (Manifest.peekFirstLog(disk) == firstLog && ++failures == ATTEMPTS) {
                        throw e;
                    }
                }
            }
        } catch (IOException e) {
            throw StorageErrors.failed("read the database " + disk.describe(""), e);
        }
    }

    public List<String> check() {
        return check(disk);
    }

    /** Reads the files afresh, since a block's checksum is verified only at its first use. */
    static List<String> check(Disk disk) {
        try (Follower fresh = new Follower(disk)) {
            fresh.snapshot().release();
            Replica read = Objects.requireNonNull(fresh.replica);
            List<String> damage = read.blocks.damage();
            return damage.isEmpty() ? GraphCheck.problems(read.latest) : damage;
        } catch (CypherException e) {
            if (e.code() != ErrorCode.STORAGE_DAMAGED) {
                throw e;
            }
            return List.of(String.valueOf(e.getMessage()));
        }
    }

    private void forget() {
        Replica old = replica;
        replica = null;
        if (old != null) {
            old.close();
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        forget();
    }

    /** One checkpoint, and the commits that have been read since. */
    private final class Replica {
        final BlockReferences blocks = new BlockReferences(disk);
        final long firstLog;
        volatile Snapshot latest;
        private final long firstSequence;
        private @Nullable LogFile log;
        private @Nullable Editor editor;

        Replica() throws IOException {
            Manifest manifest = Manifest.read(disk, blocks);
            firstLog = manifest.firstLog();
            firstSequence = manifest.sequence();
            latest = new Snapshot(manifest.version());
        }

        /** False if a record that it has applied has been taken back. */
        boolean catchUp() throws IOException {
            LogFile current = log == null ? moveTo(firstLog, firstSequence) : log;
            while (true) {
                // A log is made ahead of its use, so only a record in a later one shows that this one is finished.
                long later = laterLogInUse(current.number());
                if (!current.readOn(this::apply)) {
                    return false;
                } else if (later < 0) {
                    break;
                }
                current = moveTo(later, current.sequence());
            }
            if (editor != null) {
                latest = new Snapshot(editor.freeze());
                editor = null;
            }
            return true;
        }

        private long laterLogInUse(long after) throws IOException {
            for (long number = after + 1; ; number++) {
                try (LogFile later = LogFile.openForReading(disk, number)) {
                    if (later == null || later.hasMore()) {
                        return later == null ? -1 : number;
                    }
                }
            }
        }

        private LogFile moveTo(long number, long sequence) throws IOException {
            LogFile next = LogFile.openForReading(disk, number);
            if (next == null) {
                throw StorageErrors.missing(disk.describe(FileKind.LOG.fileName(number)));
            }
            try (LogFile _ = log) {
                log = next;
            }
            next.replay(sequence, this::apply);
            return next;
        }

        private void apply(byte[] record) {
            editor = editor == null ? new Editor(latest.version()) : editor;
            Redo.replay(record, editor);
        }

        void close() {
            try (LogFile _ = log) {
                latest.release();
            } catch (IOException ignored) {
                // It was only read.
            }
        }
    }
}
