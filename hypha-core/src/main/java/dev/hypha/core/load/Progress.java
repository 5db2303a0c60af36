package dev.hypha.core.load;

import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.concurrent.CancellationException;

/** Adds up the work of an import's threads for its listener, and stops them all when one fails. */
final class Progress {
    static final int ROWS_PER_REPORT = 1 << 16;

    /** Roughly how an import's time divides. The rest goes to indexes and to syncing. */
    private static final double READING_SHARE = 0.7;

    private static final double LINKING_SHARE = 0.2;

    private final ImportRequest.Listener listener;
    private final long totalBytes;
    private long bytes;
    private long nodes;
    private long relationships;
    private long linked;
    private volatile boolean cancelled;

    Progress(ImportRequest.Listener listener, long totalBytes) {
        this.listener = listener;
        this.totalBytes = totalBytes;
    }

    synchronized void read(Entity entity, int rows, long moreBytes) {
        nodes += entity == Entity.NODE ? rows : 0;
        relationships += entity == Entity.RELATIONSHIP ? rows : 0;
        bytes += moreBytes;
        report();
    }

    synchronized void linked(int more) {
        linked += more;
        report();
    }

    private void report() {
        stopIfCancelled();
        double fraction =
                READING_SHARE * bytes / Math.max(1, totalBytes) + LINKING_SHARE * linked / Math.max(1, relationships);
        listener.progress(fraction, nodes, relationships);
    }

    synchronized ImportCounts finish(List<IndexDefinition> indexes) {
        listener.progress(1, nodes, relationships);
        return new ImportCounts(nodes, relationships, indexes);
    }

    void cancel() {
        cancelled = true;
    }

    void stopIfCancelled() {
        if (cancelled) {
            throw new CancellationException();
        }
    }
}
