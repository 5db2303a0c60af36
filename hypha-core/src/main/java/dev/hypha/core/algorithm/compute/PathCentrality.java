package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.cypher.error.CypherException;
import java.util.Arrays;

/** The centralities that need a search from every node. Weights must be positive. */
public final class PathCentrality {
    private PathCentrality() {}

    /** The mean, over all other nodes, of one over the distance to them. */
    public static double[] harmonic(Topology graph, Workers workers) {
        double[] scores = new double[graph.size];
        workers.forEachWithState(graph.size, () -> {
            PathSearch search = new PathSearch(graph, workers);
            return source -> {
                search.run(source, PathSearch.NO_TARGET);
                double sum = 0;
                for (int i = 1; i < search.settled.size; i++) {
                    sum += 1 / search.distances[search.settled.values[i]];
                }
                scores[source] = sum / Math.max(1, graph.size - 1);
            };
        });
        return scores;
    }

    /** Brandes's algorithm. Each ordered pair of nodes counts for {@code perPair}. */
    public static double[] betweenness(Topology graph, double perPair, Workers workers) {
        double[][] lanes = new double[workers.threads()][graph.size];
        workers.forEach(lanes.length, lane -> {
            PathSearch search = new PathSearch(graph, workers);
            double[] paths = new double[graph.size];
            double[] dependencies = new double[graph.size];
            for (int source = lane; source < graph.size; source += lanes.length) {
                search.run(source, PathSearch.NO_TARGET);
                countPaths(graph, search, paths);
                addDependencies(graph, search, paths, dependencies, lanes[lane]);
            }
        });
        double[] scores = new double[graph.size];
        for (double[] lane : lanes) {
            Arrays.setAll(scores, node -> scores[node] + perPair * lane[node]);
        }
        return scores;
    }

    private static void countPaths(Topology graph, PathSearch search, double[] paths) {
        int[] order = search.settled.values;
        for (int i = 0; i < search.settled.size; i++) {
            paths[order[i]] = i == 0 ? 1 : 0;
        }
        for (int i = 0; i < search.settled.size; i++) {
            int node = order[i];
            if (Double.isInfinite(paths[node])) {
                throw CypherException.arithmetic("Two nodes have more shortest paths than a float can count");
            }
            for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
                if (isOnShortestPath(graph, search.distances, node, entry)) {
                    paths[graph.targets[entry]] += paths[node];
                }
            }
        }
    }

    private static void addDependencies(
            Topology graph, PathSearch search, double[] paths, double[] dependencies, double[] scores) {
        for (int i = search.settled.size - 1; i > 0; i--) {
            int node = search.settled.values[i];
            double dependency = 0;
            for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
                int next = graph.targets[entry];
                if (isOnShortestPath(graph, search.distances, node, entry) && paths[next] > 0) {
                    dependency += paths[node] / paths[next] * (1 + dependencies[next]);
                }
            }
            dependencies[node] = dependency;
            scores[node] += dependency;
        }
    }

    private static boolean isOnShortestPath(Topology graph, double[] distances, int node, int entry) {
        double beyond = distances[graph.targets[entry]];
        return beyond > distances[node] && beyond == distances[node] + graph.weight(entry);
    }
}
