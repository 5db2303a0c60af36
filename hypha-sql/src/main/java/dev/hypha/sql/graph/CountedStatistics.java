package dev.hypha.sql.graph;

import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.graph.IdScan;
import dev.hypha.cypher.value.Entity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Exact numbers, which are worked out from a graph's rows when a procedure asks for them. */
public abstract class CountedStatistics implements GraphStatistics {
    private final SqlGraph graph;
    private final Map<String, Ends> byType = new HashMap<>();

    private static final class Ends {
        final Map<String, Long> starts = new HashMap<>();
        final Map<String, Long> ends = new HashMap<>();
        long loops;
    }

    protected CountedStatistics(SqlGraph graph) {
        this.graph = graph;
    }

    @Override
    public final long countEndpoints(String type, boolean start, String label) {
        Ends counted = byType.computeIfAbsent(type, this::survey);
        return (start ? counted.starts : counted.ends).getOrDefault(label, 0L);
    }

    @Override
    public final long countSelfLoops(String type) {
        return byType.computeIfAbsent(type, this::survey).loops;
    }

    private Ends survey(String type) {
        Ends counted = new Ends();
        IdScan scan = graph.scan(Entity.RELATIONSHIP, type, ElementCache.BATCH);
        for (int part = 0; part < scan.parts(); part++) {
            int[] ids = scan.read(part);
            int[] starts = graph.endpoints(true, ids, ids.length);
            int[] ends = graph.endpoints(false, ids, ids.length);
            countLabels(starts, counted.starts);
            countLabels(ends, counted.ends);
            counted.loops += IntStream.range(0, ids.length)
                    .filter(i -> starts[i] == ends[i])
                    .count();
        }
        return counted;
    }

    private void countLabels(int[] nodes, Map<String, Long> counts) {
        graph.hold(Entity.NODE, nodes);
        for (int node : nodes) {
            graph.labels(node).forEach(label -> counts.merge(label, 1L, Long::sum));
        }
    }

    @Override
    public final List<String> propertyKeys() {
        return graph.estimates().propertyKeys();
    }

    @Override
    public final long distinctValues(Entity entity, String label, String key) {
        return graph.estimates().distinctValues(entity, label, key);
    }
}
