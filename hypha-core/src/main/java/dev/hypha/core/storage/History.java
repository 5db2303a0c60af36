package dev.hypha.core.storage;

import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.search.SearchIndex;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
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
    private volatile Snapshot latest;

    /** The weight of the commits that no checkpoint has taken in. */
    private volatile long backlog;

    /** While a checkpoint runs, the commits that it has yet to apply. */
    private @Nullable ArrayList<byte[]> sinceCut;

    /** How many statements go on using ids after committing their deletion. */
    private int idHolders;

    History(Medium medium, Version version, long backlog) {
        this.medium = medium;
        this.latest = new Snapshot(version);
        this.backlog = backlog;
    }

    Snapshot latest() {
        return latest;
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

    /** @param base the version that the writer started from */
    synchronized void commit(Version base, Writer writer, byte[] record) {
        Version next = writer.freeze().version();
        if (!latest.version().equals(base)) {
            // A checkpoint has finished since. The ids that were free in the base are free in its result as well.
            Editor editor = new Editor(latest.version());
            Redo.replay(record, editor);
            next = withSchemaOf(next, editor.freeze());
        }
        Snapshot snapshot = new Snapshot(next);
        if (sinceCut != null) {
            // Nothing may fail once the record is in the log, not even for want of memory.
            sinceCut.ensureCapacity(sinceCut.size() + 1);
        }
        medium.append(record);
        if (sinceCut != null) {
            sinceCut.add(record);
        }
        backlog += writer.weight();
        latest = snapshot;
    }

    /**
     * Replaying a schema change makes an equal schema, but plans are cached by its identity. It also makes equal search
     * indexes, but leaves them to be built.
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
        try {
            Version cut;
            long weight;
            synchronized (this) {
                medium.cut();
                cut = latest.version();
                weight = backlog;
                sinceCut = new ArrayList<>();
            }
            BlockSink sink = medium.sink();
            Version compacted = compact(cut, sink);
            medium.publish(compacted, sink, true);
            catchUp(new Editor(compacted), weight);
        } finally {
            synchronized (this) {
                sinceCut = null;
            }
        }
    }

    private static Version compact(Version version, BlockSink sink) {
        try {
            Version compacted = version.compact(sink);
            sink.flush();
            return compacted;
        } catch (RuntimeException | Error e) {
            sink.discard();
            throw e;
        }
    }

    private void catchUp(Editor editor, long weight) {
        for (int round = 0; round < CATCH_UP_ROUNDS; round++) {
            replay(takeSinceCut(), editor);
        }
        synchronized (this) {
            replay(takeSinceCut(), editor);
            if (idHolders > 0) {
                editor.keepIdsTaken(latest.version());
            }
            latest = new Snapshot(withSchemaOf(latest.version(), editor.freeze()));
            backlog -= weight;
        }
    }

    synchronized void holdIds() {
        idHolders++;
    }

    synchronized void releaseIds() {
        idHolders--;
    }

    private synchronized List<byte[]> takeSinceCut() {
        List<byte[]> records = Objects.requireNonNull(sinceCut);
        sinceCut = new ArrayList<>();
        return records;
    }

    private static void replay(List<byte[]> records, Editor editor) {
        for (byte[] record : records) {
            Redo.replay(record, editor);
        }
    }

    /** Starts a load that bypasses the log. The caller keeps out commits and checkpoints until it ends. */
    BulkLoad beginBulkLoad(Runnable onEnd) {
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
        latest = loaded;
        backlog = 0;
    }

    synchronized void close() {
        medium.close();
    }
}
