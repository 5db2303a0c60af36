package dev.hypha.core.algorithm.projection;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.graph.IdScan;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A {@link Selection} of one version of a graph, copied into arrays. It keeps no hold on the graph. */
public final class Projection {
    /** With its place in the lists, and an algorithm's own arrays. */
    private static final long NODE_BYTES = 40;

    /** Twice this with a weight. */
    private static final long RELATIONSHIP_BYTES = 16;

    public final Nodes nodes;
    public final List<Edges> edges;
    private final Selection selection;
    private final Map<Layout, Topology> topologies = new HashMap<>();

    private record Layout(Direction direction, boolean simple, boolean traced) {}

    Projection(Graph graph, Selection selection, Workers workers) {
        this.selection = selection;
        this.nodes = new Nodes(graph, selection.labels());
        List<Supplier<int[]>> parts = new ArrayList<>();
        for (String type : types(graph.statistics(), selection)) {
            IdScan scan = graph.scan(Entity.RELATIONSHIP, type, Nodes.BATCH);
            IntStream.range(0, scan.parts()).forEach(part -> parts.add(() -> scan.read(part)));
        }
        Edges[] batches = new Edges[parts.size()];
        AtomicLong bytes = new AtomicLong(NODE_BYTES * nodes.count());
        workers.requireRoom(bytes.get());
        (graph.isShared() ? workers : workers.alone()).forEach(batches.length, i -> {
            batches[i] = new Edges(graph, parts.get(i).get(), nodes, selection.weight());
            workers.requireRoom(
                    bytes.addAndGet(RELATIONSHIP_BYTES * (selection.weight() == null ? 1 : 2) * batches[i].size));
        });
        this.edges = List.of(batches);
    }

    /** The types to scan, without those that cannot join two chosen nodes. Null stands for all at once. */
    private static List<@Nullable String> types(GraphStatistics statistics, Selection selection) {
        List<String> labels = selection.labels();
        List<@Nullable String> types = new ArrayList<>();
        if (labels.isEmpty() && selection.types().isEmpty()) {
            types.add(null);
            return types;
        }
        for (String type : selection.types().isEmpty() ? statistics.labels(Entity.RELATIONSHIP) : selection.types()) {
            if (labels.isEmpty()
                    || (labels.stream().anyMatch(label -> statistics.countEndpoints(type, true, label) > 0)
                            && labels.stream().anyMatch(label -> statistics.countEndpoints(type, false, label) > 0))) {
                types.add(type);
            }
        }
        return types;
    }

    /** The lists in one direction. Every relationship must have its weight. */
    public Topology topology(Direction direction, Workers workers) {
        requireWeights(false);
        return lists(new Layout(direction, false, false), workers);
    }

    /** The same with the relationships' ids, and with NaN for a missing weight, which a search may never meet. */
    public Topology traced(Direction direction, Workers workers) {
        return lists(new Layout(direction, false, true), workers);
    }

    /** Each node's distinct neighbours, ascending. */
    public Topology simple(Direction direction, Workers workers) {
        return lists(new Layout(direction, true, false), workers);
    }

    /** Fails on a relationship that has no weight or, if {@code positive}, that weighs 0. */
    public void requireWeights(boolean positive) {
        for (Edges batch : edges) {
            for (int i = 0; batch.weights != null && i < batch.size; i++) {
                if (Double.isNaN(batch.weights[i])) {
                    throw Topology.unweighted(batch.relationships[i], selection.weight());
                } else if (positive && batch.weights[i] == 0) {
                    throw CypherException.argument("The weight `" + selection.weight() + "` of relationship "
                            + batch.relationships[i] + " is 0, and this algorithm needs positive ones");
                }
            }
        }
    }

    private synchronized Topology lists(Layout layout, Workers workers) {
        return topologies.computeIfAbsent(layout, _ -> {
            Topology whole = new TopologyBuilder(this, layout.direction, workers)
                    .build(layout.simple ? null : selection.weight(), layout.traced);
            return layout.simple ? whole.simplified(workers) : whole;
        });
    }
}
