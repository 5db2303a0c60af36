package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import java.util.Arrays;

/** Power iteration on A + I, which has the eigenvectors of A and does not oscillate on a bipartite graph. */
public final class Eigenvector {
    private Eigenvector() {}

    /** The scores have Euclidean length 1. */
    public static double[] run(Topology inward, int iterations, double tolerance, Workers workers) {
        double[] scores = new double[inward.size];
        double[] next = new double[inward.size];
        Arrays.fill(scores, 1 / Math.sqrt(inward.size));
        // With the heaviest weight as the unit, the speed of convergence does not depend on the scale of the weights.
        double heaviest =
                inward.weights == null ? 1 : Arrays.stream(inward.weights).max().orElse(0);
        double unit = heaviest == 0 ? 1 : heaviest;
        for (int iteration = 0; iteration < iterations; iteration++) {
            double length = Math.sqrt(workers.sum(inward.size, (from, to) -> {
                double squares = 0;
                for (int node = from; node < to; node++) {
                    next[node] = scores[node] + inward.sumOver(node, scores) / unit;
                    squares += next[node] * next[node];
                }
                return squares;
            }));
            double moved = 0;
            for (int node = 0; node < inward.size; node++) {
                moved += Math.abs(next[node] / length - scores[node]);
                scores[node] = next[node] / length;
            }
            if (moved <= tolerance) {
                break;
            }
        }
        return scores;
    }
}
