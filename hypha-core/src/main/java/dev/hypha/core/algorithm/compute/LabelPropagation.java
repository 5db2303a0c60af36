package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.vector.Gather;
import java.util.SplittableRandom;

/** Each node in turn takes the label that weighs most among its neighbours, and keeps its own if that is as heavy. */
public final class LabelPropagation {
    private LabelPropagation() {}

    public static int[] run(Topology graph, int iterations, SplittableRandom random, Workers workers) {
        int[] labels = Gather.range(0, graph.size);
        int[] order = Shuffle.of(graph.size, random);
        Tally votes = new Tally(graph.size);
        boolean changed = true;
        for (int iteration = 0; iteration < iterations && changed; iteration++) {
            changed = false;
            for (int node : order) {
                workers.check();
                votes.addNeighbours(graph, node, labels);
                int winner = winner(votes, labels[node], random);
                changed |= winner != labels[node];
                labels[node] = winner;
                votes.clear();
            }
        }
        Components.renumber(labels);
        return labels;
    }

    private static int winner(Tally votes, int own, SplittableRandom random) {
        int winner = own;
        int tied = 0;
        for (int i = 0; i < votes.keys.size; i++) {
            int label = votes.keys.values[i];
            if (votes.get(label) > votes.get(winner)) {
                winner = label;
                tied = 1;
            } else if (winner != own && votes.get(label) == votes.get(winner) && random.nextInt(++tied) == 0) {
                winner = label;
            }
        }
        return winner;
    }
}
