package dev.hypha.algorithm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hypha.Row;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jgrapht.Graph;
import org.jgrapht.Graphs;
import org.jgrapht.alg.clustering.UndirectedModularityMeasurer;
import org.jgrapht.alg.connectivity.ConnectivityInspector;
import org.jgrapht.alg.connectivity.KosarajuStrongConnectivityInspector;
import org.jgrapht.alg.scoring.BetweennessCentrality;
import org.jgrapht.alg.scoring.HarmonicCentrality;
import org.jgrapht.alg.scoring.PageRank;
import org.jgrapht.alg.shortestpath.FloydWarshallShortestPaths;
import org.jgrapht.graph.AsSubgraph;
import org.jgrapht.graph.AsUndirectedGraph;
import org.jgrapht.graph.DefaultWeightedEdge;
import org.jgrapht.graph.EdgeReversedGraph;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Each algorithm against JGraphT or against its definition. */
class AgreementTest {
    static final List<Sample> SAMPLES =
            IntStream.range(0, 24).mapToObj(Sample::new).toList();

    @AfterAll
    static void close() {
        SAMPLES.forEach(Sample::close);
    }

    @OnEachSample
    void pageRank(Sample sample) {
        assertClose(sample.column("pageRank()", "score"), new PageRank<>(sample.plain, 0.85, 20, 1e-300).getScores());
        assertClose(
                sample.column("PAGERANK(0.5, 7, {weight: 'w', direction: 'incoming'})", "score"),
                new PageRank<>(new EdgeReversedGraph<>(sample.weighted), 0.5, 7, 1e-300).getScores());
        assertThat(sample.rows("topPageRank(3)")).isEqualTo(sample.rows("pageRank()[..3]"));
        assertThat(sample.column("pageRank({direction: 'BOTH'})", "score").values().stream()
                        .mapToDouble(score -> score)
                        .sum())
                .isCloseTo(Math.min(1, sample.size), within(1e-12));
    }

    @OnEachSample
    void personalizedPageRankIsTheFixedPoint(Sample sample) {
        for (long first = 0; first + 1 < Math.min(sample.size, 3); first++) {
            Set<Long> restart = Set.of(first, first + 1);
            Map<Long, Double> scores = sample.column("personalizedPageRank(" + restart + ", 0.8, 300)", "score");
            Map<Long, Double> next = new HashMap<>();
            scores.forEach((node, score) -> {
                int degree = sample.plain.outDegreeOf(node);
                next.putIfAbsent(node, 0.0);
                restart.forEach(home -> next.merge(home, score * (degree == 0 ? 1 : 0.2) / 2, Double::sum));
                Graphs.successorListOf(sample.plain, node)
                        .forEach(to -> next.merge(to, 0.8 * score / degree, Double::sum));
            });
            assertClose(scores, next);
            assertThat(scores.values().stream().mapToDouble(score -> score).sum())
                    .isCloseTo(1, within(1e-12));
        }
    }

    @OnEachSample
    void eigenvectorCentralityIsAnEigenvector(Sample sample) {
        Map<Long, Double> scores = sample.column(
                "eigenvectorCentrality(100000, {direction: 'BOTH', weight: 'w', tolerance: 1e-13})", "score");
        Map<Long, Double> product = new HashMap<>();
        scores.keySet()
                .forEach(node -> product.put(
                        node,
                        sample.undirected.edgesOf(node).stream()
                                .mapToDouble(edge -> sample.weighted.getEdgeWeight(edge)
                                        * scores.get(Graphs.getOppositeVertex(sample.weighted, edge, node)))
                                .sum()));
        double eigenvalue = scores.keySet().stream()
                .mapToDouble(node -> scores.get(node) * product.get(node))
                .sum();
        scores.forEach((node, score) ->
                assertThat(eigenvalue * score).isNotNegative().isCloseTo(product.get(node), within(1e-8)));
        assertThat(scores.values().stream().mapToDouble(score -> score * score).sum())
                .isCloseTo(Math.min(1, sample.size), within(1e-9));
    }

    @OnEachSample
    void betweenness(Sample sample) {
        assertClose(sample.column("betweenness()", "score"), betweennessByDefinition(sample.plain));
        assertClose(
                sample.column("betweennessCentrality({weight: 'w'})", "score"),
                betweennessByDefinition(sample.weighted));
        if (!sample.hasParallels()) {
            assertClose(
                    sample.column("betweenness({direction: 'BOTH'})", "score"),
                    new BetweennessCentrality<>(new AsUndirectedGraph<>(sample.plain)).getScores());
        }
    }

    private static Map<Long, Double> betweennessByDefinition(Graph<Long, DefaultWeightedEdge> graph) {
        var distances = new FloydWarshallShortestPaths<>(graph);
        Map<Long, Double> scores = new HashMap<>();
        graph.vertexSet().forEach(node -> scores.put(node, 0.0));
        for (long from : graph.vertexSet()) {
            for (long to : graph.vertexSet()) {
                List<List<Long>> paths = new ArrayList<>();
                if (from != to && Double.isFinite(distances.getPathWeight(from, to))) {
                    listShortest(graph, distances, List.of(from), to, paths);
                }
                paths.forEach(path -> path.subList(1, path.size() - 1)
                        .forEach(node -> scores.merge(node, 1.0 / paths.size(), Double::sum)));
            }
        }
        return scores;
    }

    private static void listShortest(
            Graph<Long, DefaultWeightedEdge> graph,
            FloydWarshallShortestPaths<Long, DefaultWeightedEdge> distances,
            List<Long> path,
            long to,
            List<List<Long>> paths) {
        if (path.getLast() == to) {
            paths.add(path);
            return;
        }
        for (DefaultWeightedEdge edge : graph.outgoingEdgesOf(path.getLast())) {
            long next = graph.getEdgeTarget(edge);
            if (graph.getEdgeWeight(edge) + distances.getPathWeight(next, to)
                    == distances.getPathWeight(path.getLast(), to)) {
                listShortest(
                        graph,
                        distances,
                        Stream.concat(path.stream(), Stream.of(next)).toList(),
                        to,
                        paths);
            }
        }
    }

    @OnEachSample
    void closenessAndDegree(Sample sample) {
        assertClose(
                sample.column("closeness()", "score"),
                new HarmonicCentrality<>(new AsUndirectedGraph<>(sample.plain)).getScores());
        assertClose(
                sample.column("closenessCentrality({direction: 'OUTGOING', weight: 'w'})", "score"),
                new HarmonicCentrality<>(sample.weighted).getScores());
        assertThat(sample.rows("degreeCentrality()")).hasSize(sample.size).allSatisfy(row -> {
            Long node = (Long) row.get("user_id");
            assertThat(row.get("in_degree")).isEqualTo((long) sample.plain.inDegreeOf(node));
            assertThat(row.get("out_degree")).isEqualTo((long) sample.plain.outDegreeOf(node));
            assertThat(row.get("degree")).isEqualTo((long) sample.plain.degreeOf(node));
        });
    }

    @OnEachSample
    void components(Sample sample) {
        assertThat(sample.groups("wcc()", "component"))
                .isEqualTo(new HashSet<>(new ConnectivityInspector<>(sample.plain).connectedSets()));
        assertThat(sample.groups("scc()", "component"))
                .isEqualTo(
                        new HashSet<>(new KosarajuStrongConnectivityInspector<>(sample.plain).stronglyConnectedSets()));
    }

    @OnEachSample
    void triangles(Sample sample) {
        assertThat(sample.rows("triangles()")).hasSize(sample.size).allSatisfy(row -> {
            Set<Long> around = Graphs.neighborSetOf(sample.undirected, (Long) row.get("user_id"));
            around.remove((Long) row.get("user_id"));
            long closed = around.stream()
                    .flatMap(a -> around.stream().filter(b -> a < b && sample.undirected.containsEdge(a, b)))
                    .count();
            assertThat(row.get("triangles")).isEqualTo(closed);
            assertThat(row.get("clustering_coefficient"))
                    .isEqualTo(closed == 0 ? 0 : 2.0 * (double) closed / (around.size() * (around.size() - 1)));
        });
    }

    @OnEachSample
    void labelPropagationEndsWithEachNodeInAHeaviestCommunity(Sample sample) {
        Map<Long, Double> labels = sample.column("labelPropagation(100, {weight: 'w'})", "community");
        assertThat(labels)
                .hasSize(sample.size)
                .isEqualTo(sample.column("labelPropagation(100, {weight: 'w'})", "community"));
        labels.forEach((node, own) -> {
            Map<Double, Double> votes = new HashMap<>(Map.of(own, 0.0));
            for (DefaultWeightedEdge edge : sample.undirected.edgesOf(node)) {
                Long other = Graphs.getOppositeVertex(sample.weighted, edge, node);
                votes.merge(
                        labels.get(other), other.equals(node) ? 0 : sample.weighted.getEdgeWeight(edge), Double::sum);
            }
            assertThat(votes.get(own)).isEqualTo(Collections.max(votes.values()));
        });
    }

    @OnEachSample
    void noMergerImprovesModularity(Sample sample) {
        for (String call : List.of("louvain({weight: 'w'})", "leiden({weight: 'w'})")) {
            List<Set<Long>> groups = List.copyOf(sample.groups(call, "community"));
            assertThat(sample.rows(call)).hasSize(sample.size).isEqualTo(sample.rows(call));
            for (int i = 0; i < groups.size() && !sample.weighted.edgeSet().isEmpty(); i++) {
                for (int j = 0; j < i; j++) {
                    List<Set<Long>> merged = new ArrayList<>(groups);
                    merged.set(j, new HashSet<>(groups.get(j)));
                    merged.get(j).addAll(merged.remove(i));
                    var measurer = new UndirectedModularityMeasurer<>(sample.undirected);
                    assertThat(measurer.modularity(merged)).isLessThan(measurer.modularity(groups) + 1e-9);
                }
            }
        }
        assertThat(sample.groups("leiden()", "community"))
                .allMatch(group -> new ConnectivityInspector<>(new AsSubgraph<>(sample.plain, group)).isConnected());
        assertThat(sample.groups("louvain(0)", "community")).isEqualTo(sample.groups("wcc()", "component"));
    }

    @OnEachSample
    void shortestPaths(Sample sample) {
        var weighted = new FloydWarshallShortestPaths<>(sample.weighted);
        var hops = new FloydWarshallShortestPaths<>(sample.plain);
        Map<List<?>, Object> all = new HashMap<>();
        String query = """
                MATCH (a), (b)
                CALL algo.dijkstra({from: a, to: b, weight: 'w'}) YIELD path, distance
                RETURN a.id, b.id, distance, reduce(sum = 0.0, r IN relationships(path) | sum + r.w),
                    astar(a, b.id, 'lat', 'lon', {weight: 'w'}).distance, dijkstra(a.id, b).distance, astar(a, b).found""";
        for (Row row : sample.database.query(query)) {
            Long from = (Long) row.get(0);
            Long to = (Long) row.get(1);
            boolean found = Double.isFinite(weighted.getPathWeight(from, to));
            assertThat(row.values().subList(2, 5)).containsOnly(found ? weighted.getPathWeight(from, to) : null);
            assertThat(row.get(5)).isEqualTo(found ? hops.getPathWeight(from, to) : null);
            assertThat(row.get(6)).isEqualTo(found);
            if (found && !from.equals(to)) {
                all.put(List.of(from, to), row.get(2));
            }
        }
        assertThat(sample.rows("apsp('w')").stream()
                        .collect(Collectors.<Map<?, ?>, List<?>, Object>toMap(
                                row -> List.of(row.get("source"), row.get("target")), row -> row.get("distance"))))
                .isEqualTo(all);
    }

    @OnEachSample
    void kShortestPaths(Sample sample) {
        for (long to = 1; to < sample.size; to++) {
            List<Object> distances = sample.rows("kShortestPaths(0, " + to + ", 6, 'w')").stream()
                    .<Object>map(row -> row.get("distance"))
                    .toList();
            List<Double> all = new ArrayList<>();
            listLoopless(
                    sample, new HashSet<>(), 0, to, 0, distances.size() < 6 ? 1e9 : (Double) distances.getLast(), all);
            assertThat(distances).isEqualTo(all.stream().sorted().limit(6).toList());
        }
    }

    private static void listLoopless(
            Sample sample, Set<Long> used, long node, long to, double length, double most, List<Double> all) {
        if (node == to) {
            all.add(length);
        } else if (length < most && used.add(node)) {
            for (DefaultWeightedEdge edge : sample.weighted.outgoingEdgesOf(node)) {
                listLoopless(
                        sample,
                        used,
                        sample.weighted.getEdgeTarget(edge),
                        to,
                        length + sample.weighted.getEdgeWeight(edge),
                        most,
                        all);
            }
            used.remove(node);
        }
    }

    @OnEachSample
    void traversals(Sample sample) {
        var hops = new FloydWarshallShortestPaths<>(sample.plain);
        for (long start = 0; start < Math.min(sample.size, 4); start++) {
            Map<Long, Double> near = new HashMap<>();
            for (long node : sample.plain.vertexSet()) {
                if (hops.getPathWeight(start, node) <= 3) {
                    near.put(node, hops.getPathWeight(start, node));
                }
            }
            assertThat(sample.column("bfs(" + start + ", 3)", "depth")).isEqualTo(near);
            assertThat(sample.rows("bfs(" + start + ")").stream().map(row -> (Long) row.get("depth")))
                    .isSorted();
            Map<Long, List<Long>> visits = new LinkedHashMap<>();
            descend(sample, start, 0, visits);
            assertThat(sample.rows("dfs(" + start + ")").stream()
                            .map(row -> List.of(row.get("user_id"), row.get("depth"), row.get("order")))
                            .toList())
                    .isEqualTo(List.copyOf(visits.values()));
        }
    }

    private static void descend(Sample sample, long node, long depth, Map<Long, List<Long>> visits) {
        if (visits.putIfAbsent(node, List.of(node, depth, (long) visits.size())) == null) {
            new TreeSet<>(Graphs.successorListOf(sample.plain, node))
                    .forEach(next -> descend(sample, next, depth + 1, visits));
        }
    }

    @OnEachSample
    void similarity(Sample sample) {
        List<Map<String, Object>> pairs = new ArrayList<>();
        for (long a = 0; a < sample.size; a++) {
            List<Double> partners = new ArrayList<>();
            for (long b = 0; b < sample.size; b++) {
                Set<Long> either = new HashSet<>(Graphs.successorListOf(sample.plain, a));
                long both = either.stream()
                        .filter(Graphs.successorListOf(sample.plain, b)::contains)
                        .count();
                either.addAll(Graphs.successorListOf(sample.plain, b));
                if (both > 0 && a != b) {
                    partners.add((double) both / either.size());
                    if (a < b) {
                        pairs.add(Map.of("node1", a, "node2", b, "similarity", partners.getLast()));
                    }
                }
            }
            assertThat(sample.rows("knn(" + a + ", 3)").stream()
                            .map(row -> (Double) row.get("similarity"))
                            .toList())
                    .isEqualTo(partners.stream()
                            .sorted(Comparator.reverseOrder())
                            .limit(3)
                            .toList());
        }
        assertThat(sample.rows("nodeSimilarity()")).containsExactlyInAnyOrderElementsOf(pairs);
    }

    private static void assertClose(Map<Long, Double> actual, Map<Long, Double> expected) {
        assertThat(actual.keySet()).isEqualTo(expected.keySet());
        // JGraphT divides by zero for a lone node.
        expected.forEach(
                (node, score) -> assertThat(actual.get(node)).isCloseTo(score.isNaN() ? 0 : score, within(1e-9)));
    }

    @Retention(RetentionPolicy.RUNTIME)
    @ParameterizedTest(autoCloseArguments = false)
    @FieldSource("SAMPLES")
    @interface OnEachSample {}
}
