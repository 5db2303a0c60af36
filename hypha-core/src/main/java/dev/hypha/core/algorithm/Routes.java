package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.compute.Globe;
import dev.hypha.core.algorithm.compute.LooplessPaths;
import dev.hypha.core.algorithm.compute.PathSearch;
import dev.hypha.core.algorithm.compute.Scored;
import dev.hypha.core.algorithm.compute.Traversal;
import dev.hypha.core.algorithm.projection.Nodes;
import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.runtime.Frames;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The bodies of the algorithms that follow paths. */
final class Routes {
    private Routes() {}

    static Frames dijkstra(Invocation call) {
        return shortest(call, traced(call), call.node("from"), call.node("to"), null);
    }

    static Frames astar(Invocation call) {
        if (!call.options.has("latProperty") && !call.options.has("lonProperty")) {
            return dijkstra(call);
        }
        String latitude = call.options.text("latProperty");
        String longitude = call.options.text("lonProperty");
        Nodes nodes = call.projection.nodes;
        Globe globe = new Globe(nodes.numbers(latitude, call.graph), nodes.numbers(longitude, call.graph));
        Topology graph = traced(call);
        int source = call.node("from");
        int target = call.node("to");
        IntStream.concat(IntStream.of(source), Arrays.stream(graph.targets)).forEach(node -> {
            if (!globe.has(node)) {
                throw CypherException.argument("Node " + nodes.ids[node] + " needs a latitude from -90 to 90 in `"
                        + latitude + "` and a longitude in `" + longitude + "`");
            }
        });
        return shortest(call, globe.weigh(graph), source, target, globe.estimates(graph, target));
    }

    private static Frames shortest(
            Invocation call, Topology graph, int source, int target, @Nullable IntToDoubleFunction estimate) {
        PathSearch search = new PathSearch(graph, estimate, call.workers);
        boolean found = search.run(source, target);
        return call.rows(
                1,
                Columns.boxed(_ -> found ? path(call, graph, source, search.pathTo(target)) : null),
                Columns.boxed(_ -> found ? search.distances[target] : null),
                Columns.boxed(_ -> found));
    }

    static Frames kShortest(Invocation call) {
        Topology graph = traced(call);
        int source = call.node("from");
        List<int[]> paths =
                LooplessPaths.shortest(graph, source, call.node("to"), call.options.count("k", 1), call.workers);
        return call.rows(
                paths.size(),
                Columns.boxed(row -> path(call, graph, source, paths.get(row))),
                Columns.floats(row -> graph.length(paths.get(row))));
    }

    private static Topology traced(Invocation call) {
        return call.projection.traced(call.direction(), call.workers);
    }

    private static PathRef path(Invocation call, Topology graph, int source, int[] entries) {
        List<NodeRef> nodes = new ArrayList<>(List.of(call.ref(source)));
        List<RelationshipRef> relationships = new ArrayList<>();
        for (int entry : entries) {
            nodes.add(call.ref(graph.targets[entry]));
            relationships.add(new RelationshipRef(graph.relationship(entry)));
        }
        return new PathRef(nodes, relationships);
    }

    static Frames allPairs(Invocation call) {
        Topology graph = call.topology(call.direction());
        return new Pairs(call, () -> {
            PathSearch search = new PathSearch(graph, call.workers);
            return source -> {
                search.run(source, PathSearch.NO_TARGET);
                return Arrays.stream(search.settled.values, 1, search.settled.size)
                        .sorted()
                        .mapToObj(node -> new Scored(node, search.distances[node]))
                        .toList();
            };
        });
    }

    static Frames breadthFirst(Invocation call) {
        Topology graph = call.topology(call.direction());
        return visits(call, Traversal.breadthFirst(graph, call.node("start"), maxDepth(call), call.workers));
    }

    static Frames depthFirst(Invocation call) {
        Topology graph = call.projection.simple(call.direction(), call.workers);
        return visits(call, Traversal.depthFirst(graph, call.node("start"), maxDepth(call), call.workers));
    }

    private static int maxDepth(Invocation call) {
        return call.options.has("maxDepth") ? call.options.count("maxDepth", 0) : Integer.MAX_VALUE;
    }

    private static Frames visits(Invocation call, Traversal visits) {
        return call.rows(
                visits.nodes.size,
                call.nodes(visits.nodes::get),
                Columns.integers(visits.depths::get),
                Columns.integers(row -> row));
    }
}
