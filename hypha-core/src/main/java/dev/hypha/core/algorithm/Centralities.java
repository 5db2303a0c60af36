package dev.hypha.core.algorithm;

import dev.hypha.core.algorithm.compute.Eigenvector;
import dev.hypha.core.algorithm.compute.PageRank;
import dev.hypha.core.algorithm.compute.PathCentrality;
import dev.hypha.core.algorithm.projection.Edges;
import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.runtime.Frames;
import dev.hypha.cypher.value.Direction;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;

/** The bodies of the algorithms that score each node. */
final class Centralities {
    private Centralities() {}

    static Frames pageRank(Invocation call) {
        return scores(call, rank(call, everywhere(call)));
    }

    static Frames topPageRank(Invocation call) {
        int wanted = call.options.count("k", 0);
        double[] scores = rank(call, everywhere(call));
        Comparator<Integer> worseFirst =
                Comparator.<Integer>comparingDouble(node -> scores[node]).thenComparing(Comparator.reverseOrder());
        PriorityQueue<Integer> best = new PriorityQueue<>(worseFirst);
        for (int node = 0; node < scores.length; node++) {
            best.add(node);
            if (best.size() > wanted) {
                best.remove();
            }
        }
        List<Integer> top = best.stream().sorted(worseFirst.reversed()).toList();
        return call.rows(top.size(), call.nodes(top::get), Columns.floats(row -> scores[top.get(row)]));
    }

    static Frames personalizedPageRank(Invocation call) {
        Set<Integer> nodes = new HashSet<>();
        call.options.oneOrMore("nodes").forEach(node -> nodes.add(call.projection.nodes.resolve(node, call.graph)));
        double[] restart = new double[call.projection.nodes.count()];
        nodes.forEach(node -> restart[node] = 1.0 / nodes.size());
        return scores(call, rank(call, restart));
    }

    private static double[] everywhere(Invocation call) {
        double[] restart = new double[call.projection.nodes.count()];
        Arrays.fill(restart, 1.0 / restart.length);
        return restart;
    }

    private static double[] rank(Invocation call, double[] restart) {
        return new PageRank(call.topology(call.direction().reverse()), call.workers)
                .run(restart, call.options.number("damping", 1), call.options.count("iterations", 1), tolerance(call));
    }

    static Frames eigenvector(Invocation call) {
        Topology inward = call.topology(call.direction().reverse());
        return scores(
                call, Eigenvector.run(inward, call.options.count("iterations", 1), tolerance(call), call.workers));
    }

    private static double tolerance(Invocation call) {
        return call.options.number("tolerance", Double.POSITIVE_INFINITY);
    }

    static Frames betweenness(Invocation call) {
        call.projection.requireWeights(true);
        double perPair = call.direction() == Direction.BOTH ? 0.5 : 1;
        return scores(call, PathCentrality.betweenness(call.topology(call.direction()), perPair, call.workers));
    }

    static Frames closeness(Invocation call) {
        call.projection.requireWeights(true);
        return scores(call, PathCentrality.harmonic(call.topology(call.direction()), call.workers));
    }

    static Frames degree(Invocation call) {
        int[] in = new int[call.projection.nodes.count()];
        int[] out = new int[in.length];
        for (Edges batch : call.projection.edges) {
            for (int i = 0; i < batch.size; i++) {
                in[batch.ends[i]]++;
                out[batch.starts[i]]++;
            }
        }
        return call.perNode(
                Columns.integers(node -> in[node]),
                Columns.integers(node -> out[node]),
                Columns.integers(node -> (long) in[node] + out[node]));
    }

    private static Frames scores(Invocation call, double[] scores) {
        return call.perNode(Columns.floats(node -> scores[node]));
    }
}
