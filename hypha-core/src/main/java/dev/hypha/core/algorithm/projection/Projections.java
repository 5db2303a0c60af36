package dev.hypha.core.algorithm.projection;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.runtime.Context;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.SequencedMap;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the latest projections of one version of a graph, for as long as memory allows. They are tied to the identity
 * of a graph that never changes, so none can be stale.
 */
public final class Projections {
    private static final int MOST_KEPT = 4;

    private final SequencedMap<Selection, SoftReference<Projection>> kept = new LinkedHashMap<>();
    private WeakReference<@Nullable Graph> source = new WeakReference<>(null);

    /** A shared graph's projections outlast the statement, and those of any other OLD view last until its end. */
    public Projection of(Selection selection, Context context, Workers workers) {
        Graph graph = context.graph();
        if (!context.isOldView()) {
            return new Projection(graph, selection, workers);
        }
        Projections cache = graph.isShared() ? this : context.scratch(this, Projections.class, Projections::new);
        Projection projection = cache.find(graph, selection);
        if (projection == null) {
            projection = new Projection(graph, selection, workers);
            cache.keep(graph, selection, projection);
        }
        return projection;
    }

    private synchronized @Nullable Projection find(Graph graph, Selection selection) {
        if (!source.refersTo(graph)) {
            kept.clear();
            source = new WeakReference<>(graph);
        }
        SoftReference<Projection> known = kept.get(selection);
        return known == null ? null : known.get();
    }

    private synchronized void keep(Graph graph, Selection selection, Projection projection) {
        if (source.refersTo(graph)) {
            kept.putLast(selection, new SoftReference<>(projection));
            if (kept.size() > MOST_KEPT) {
                kept.pollFirstEntry();
            }
        }
    }
}
