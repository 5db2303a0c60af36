package dev.hypha.core.storage;

import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.search.SearchIndex;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The line of committed versions. A commit extends it, and a checkpoint replaces its tip with an equal graph that has
 * fewer changes. Neither waits for the other for longer than it takes to publish.
 */
final class History {
    private static final long LEAST_THRESHOLD = 1 << 20;
    private static final long MOST_THRESHOLD = 1 << 25;
    private static final int MOST_WAITING_ENTRIES = 1 << 11;

    /** How often a checkpoint catches up with later commits before it holds them up to finish. */
    private static final int CATCH_UP_ROUNDS = 4;

    private final Medium medium;

    /** What readers see. Its files are held. */
    private volatile Snapshot latest;

    /** The commits that are in the log and wait for a sync, oldest first. */
    private final Deque<Commit> pending = new ArrayDeque<>();

    private boolean syncing;

    /** How many threads want to settle every commit themselves, so that no other should start a sync. */
    private int settling;

    /** The weight of the commits that no checkpoint has taken in. */
    private volatile long backlog;

    /** Where the next settled commit goes. A running checkpoint follows the chain from its cut. */
    private Commit.Link chainEnd = new Commit.Link();

    /** How many statements go on using ids after committing their deletion. */
    private int idHolders;

    /** What a writer starts from. It stands or falls with {@code commit}, if that is still pending. */
    record Tip(Version version, @Nullable Commit commit) {}

    History(Medium medium, Version version, long backlog) {
        this.medium = medium;
        this.latest = new Snapshot(version);
        this.backlog = backlog;
    }

    Snapshot latest() {
        return latest;
    }

    synchronized Tip tip() {
        Commit last = pending.peekLast();
        return new Tip((last == null ? latest : last.snapshot).version(), last);
    }

    long backlog() {
        return backlog;
    }

    /** The backlog at which a checkpoint is worth its cost, which grows with the graph. */
    long threshold() {
        Version version = latest.version();
        long entities = version.nodes.alive.count() + version.relationships.alive.count();
        return Math.clamp(2 * entities, LEAST_THRESHOLD, MOST_THRESHOLD);
    }

    /** Whether the log has grown long, or a search has to measure many vectors one by one. */
    boolean wantsCheckpoint() {
        for (SearchIndex index : latest.version().searchIndexes) {
            if (index.waiting() >= MOST_WAITING_ENTRIES) {
                return true;
            }
        }
        return backlog >= threshold();
    }

    /** Logs a commit, which later writers then see. The caller has the writer's turn, and must {@link #await} it. */
    synchronized Commit append(Tip base, Writer writer, byte[] record) {
        if (base.commit != null && base.commit.failure != null) {
            throw new CypherException(
                    ErrorCode.OUTDATED, "This transaction built on another, which then failed to commit. Try again");
        }
        Version next = writer.freeze().version();
        Version current = tip().version;
        if (!current.equals(base.version)) {
            // A checkpoint has finished since. The ids that were free in the base are free in its result as well.
            Editor editor = new Editor(current);
            Redo.replay(record, editor);
            next = withSchemaOf(next, editor.freeze());
        }
        // Nothing may fail once the record is in the log, not even for want of memory.
        Commit commit = new Commit(new Snapshot(next), record, writer.weight());
        pending.add(commit);
        try {
            commit.mark = medium.append(record);
        } catch (RuntimeException | Error e) {
            pending.removeLast();
            settleAll();
            medium.cutBack();
            throw e;
        }
        if (!medium.syncs()) {
            settle(commit, null);
        }
        return commit;
    }

    /** Returns when a commit is durable and visible, and throws if it never will be. One waiting thread syncs for all. */
    void await(@Nullable Commit commit) {
        if (commit == null) {
            return;
        }
        Commit last = null;
        synchronized (this) {
            waitWhile(() -> !commit.settled && (syncing || settling > 0));
            if (!commit.settled) {
                syncing = true;
                last = pending.getLast();
            }
        }
        if (last != null) {
            Throwable failure = sync();
            synchronized (this) {
                syncing = false;
                settle(last, failure);
            }
        }
        commit.throwIfFailed();
    }

    private @Nullable Throwable sync() {
        try {
            medium.sync();
            return null;
        } catch (RuntimeException | Error e) {
            return e;
        }
    }

    /** Publishes the commits up to one, or fails them and all that were built on them. */
    private synchronized void settle(Commit last, @Nullable Throwable failure) {
        notifyAll();
        if (failure != null) {
            for (Commit commit; (commit = pending.poll()) != null; ) {
                commit.failure = failure;
                commit.settled = true;
            }
            medium.cutBack();
            return;
        }
        medium.confirm(Objects.requireNonNull(last.mark));
        while (!last.settled) {
            Commit commit = pending.remove();
            backlog += commit.weight;
            chainEnd = commit.addTo(chainEnd);
            commit.settled = true;
        }
        latest = last.snapshot;
    }

    /** Leaves no commit pending. It may let go of the lock first, but not afterwards. */
    private void settleAll() {
        settling++;
        waitWhile(() -> syncing);
        settling--;
        if (!pending.isEmpty()) {
            settle(pending.getLast(), sync());
        }
    }

    private void waitWhile(BooleanSupplier condition) {
        boolean interrupted = false;
        while (condition.getAsBoolean()) {
            try {
                wait();
            } catch (InterruptedException _) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    /**
     * Replaying a schema change makes an equal schema, but cached plans recognise the same object sooner. It also makes
     * equal search indexes, but leaves them to be built.
     */
    private static Version withSchemaOf(Version original, Version replayed) {
        Version version = replayed.editable(new Edit());
        version.schema = original.schema;
        for (int i = 0; i < version.searchIndexes.length; i++) {
            if (!version.searchIndexes[i].isBuilt()) {
                version.searchIndexes[i] = original.searchIndexes[i];
            }
        }
        return version;
    }

    /** The caller lets one checkpoint or bulk load run at a time. */
    void checkpoint() {
        if (backlog == 0) {
            return;
        }
        medium.prepare();
        Version cut;
        long weight;
        Commit.Link since;
        synchronized (this) {
            settleAll();
            medium.cut();
            cut = latest.version();
            weight = backlog;
            since = chainEnd;
        }
        BlockSink sink = medium.sink();
        Version compacted = compact(cut, sink);
        medium.publish(compacted, sink, true);
        catchUp(new Editor(compacted), since, weight);
    }

    static Version compact(Version version, BlockSink sink) {
        try {
            Version compacted = version.compact(sink);
            sink.flush();
            return compacted;
        } catch (RuntimeException | Error e) {
            sink.discard();
            throw e;
        }
    }

    private void catchUp(Editor editor, Commit.Link since, long weight) {
        Commit.Link reached = since;
        for (int round = 0; round < CATCH_UP_ROUNDS; round++) {
            reached = reached.replayUpTo(chainEnd(), editor);
        }
        synchronized (this) {
            settleAll();
            reached.replayUpTo(chainEnd, editor);
            if (idHolders > 0) {
                editor.keepIdsTaken(latest.version());
            }
            replace(new Snapshot(withSchemaOf(latest.version(), editor.freeze())));
            backlog -= weight;
        }
    }

    private synchronized Commit.Link chainEnd() {
        return chainEnd;
    }

    private void replace(Snapshot checkpointed) {
        Snapshot before = latest;
        latest = checkpointed;
        before.release();
    }

    synchronized void holdIds() {
        idHolders++;
    }

    synchronized void releaseIds() {
        idHolders--;
    }

    /** Starts a load that bypasses the log. The caller keeps out commits and checkpoints until it ends. */
    BulkLoad beginBulkLoad(Runnable onEnd) {
        synchronized (this) {
            settleAll();
        }
        BlockSink sink = medium.sink();
        return new BulkLoad(this, compact(latest.version(), sink), sink, onEnd);
    }

    synchronized void commitBulkLoad(Version version, BlockSink sink) {
        Snapshot loaded = new Snapshot(version);
        try {
            medium.prepare();
            medium.cut();
        } catch (RuntimeException e) {
            sink.discard();
            throw e;
        }
        medium.publish(version, sink, false);
        replace(loaded);
        backlog = 0;
    }

    synchronized void close() {
        settleAll();
        latest.release();
        medium.close();
    }
}
