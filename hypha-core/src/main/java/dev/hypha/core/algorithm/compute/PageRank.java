package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;

/** Power iteration. A node with no way out hands its score to the restart nodes, so the scores always sum to 1. */
public final class PageRank {
    private final Topology inward;
    private final Workers workers;
    private final double[] outflow;

    /** @param inward for each node, those that pass their scores to it */
    public PageRank(Topology inward, Workers workers) {
        this.inward = inward;
        this.workers = workers;
        this.outflow = new double[inward.size];
        for (int entry = 0; entry < inward.targets.length; entry++) {
            outflow[inward.targets[entry]] += inward.weights == null ? 1 : inward.weights[entry];
        }
    }

    /**
     * Iterates from the restart distribution.
     *
     * @param restart the chance that a walk begins again at each node
     * @param tolerance it stops early when an iteration moves no more score than this
     */
    public double[] run(double[] restart, double damping, int iterations, double tolerance) {
        double[] scores = restart.clone();
        double[] shares = new double[inward.size];
        for (int iteration = 0; iteration < iterations; iteration++) {
            double stranded = workers.sum(inward.size, (from, to) -> share(scores, shares, from, to));
            double restarting = 1 - damping + damping * stranded;
            double moved = workers.sum(inward.size, (from, to) -> {
                double change = 0;
                for (int node = from; node < to; node++) {
                    double score = restarting * restart[node] + damping * inward.sumOver(node, shares);
                    change += Math.abs(score - scores[node]);
                    scores[node] = score;
                }
                return change;
            });
            if (moved <= tolerance) {
                break;
            }
        }
        return scores;
    }

    /** Works out what each node passes on for a unit of weight, and returns the score of those that pass on nothing. */
    private double share(double[] scores, double[] shares, int from, int to) {
        double stranded = 0;
        for (int node = from; node < to; node++) {
            if (outflow[node] > 0) {
                shares[node] = scores[node] / outflow[node];
            } else {
                stranded += scores[node];
            }
        }
        return stranded;
    }
}
