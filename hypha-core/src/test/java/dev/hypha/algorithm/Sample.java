package dev.hypha.algorithm;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import org.jgrapht.Graph;
import org.jgrapht.graph.AsUndirectedGraph;
import org.jgrapht.graph.AsUnweightedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.DirectedWeightedPseudograph;

/** One seeded random graph, both in Hypha and in JGraphT. A node is known by its {@code id} property. */
final class Sample implements AutoCloseable {
    final Graph<Long, DefaultWeightedEdge> weighted = new DirectedWeightedPseudograph<>(DefaultWeightedEdge.class);
    final Graph<Long, DefaultWeightedEdge> plain = new AsUnweightedGraph<>(weighted);
    final Graph<Long, DefaultWeightedEdge> undirected = new AsUndirectedGraph<>(weighted);
    final Database database;
    final int size;
    private final int seed;

    /** Seed 0 has no nodes. Sparse ones are disconnected, and most have self-loops. Odd seeds have no parallels. */
    Sample(int seed) {
        Random random = new Random(seed);
        this.seed = seed;
        this.size = seed < 3 ? seed : 3 + random.nextInt(30);
        this.database = Hypha.inMemory(
                Settings.defaults().withThreads(3).withGroupSize(8).withBatchSize(7));
        List<List<Object>> nodes = new ArrayList<>();
        for (long node = 0; node < size; node++) {
            weighted.addVertex(node);
            nodes.add(List.of(node, random.nextDouble(-80, 80), random.nextDouble(-180, 180)));
        }
        List<List<Long>> edges = new ArrayList<>();
        for (int count = size * (seed % 4 + 1) * 2 / 3; count > 0; count--) {
            List<Long> edge = List.of(random.nextLong(size), random.nextLong(size), random.nextLong(1, 6));
            if (hasParallels() || !undirected.containsEdge(edge.get(0), edge.get(1))) {
                weighted.setEdgeWeight(weighted.addEdge(edge.get(0), edge.get(1)), (double) edge.get(2));
                edges.add(edge);
            }
        }
        database.query(
                "UNWIND $rows AS r CREATE (:N {id: r[0], lat: r[1], lon: r[2]}), (:Gone)", Map.of("rows", nodes));
        database.query(
                "UNWIND $rows AS r MATCH (a:N {id: r[0]}), (b:N {id: r[1]}) CREATE (a)-[:R {w: r[2]}]->(b)",
                Map.of("rows", edges));
        if (seed % 3 == 0) {
            database.checkpoint();
        }
        database.query("MATCH (n:Gone) DELETE n");
    }

    boolean hasParallels() {
        return seed % 2 == 0;
    }

    Object value(String expression) {
        return database.query("RETURN " + expression).iterator().next().get(0);
    }

    List<Map<?, ?>> rows(String call) {
        return ((List<?>) value(call))
                .stream().<Map<?, ?>>map(row -> (Map<?, ?>) row).toList();
    }

    /** One column of a function's rows, by node. */
    Map<Long, Double> column(String call, String key) {
        return rows(call).stream()
                .collect(Collectors.toMap(
                        row -> (Long) row.get("user_id"), row -> ((Number) row.get(key)).doubleValue()));
    }

    Set<Set<Long>> groups(String call, String key) {
        Map<Double, Set<Long>> groups = new HashMap<>();
        column(call, key)
                .forEach((node, group) ->
                        groups.computeIfAbsent(group, _ -> new HashSet<>()).add(node));
        return new HashSet<>(groups.values());
    }

    @Override
    public void close() {
        database.close();
    }

    @Override
    public String toString() {
        return "seed " + seed;
    }
}
