package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.table.IntList;

/** Sums by key, for a few keys at a time out of many. Clearing it costs only what was added. */
final class Tally {
    /** The keys that have a positive sum, in the order of their first additions. */
    final IntList keys = new IntList();

    private final double[] sums;

    Tally(int size) {
        sums = new double[size];
    }

    void add(int key, double amount) {
        if (sums[key] == 0 && amount > 0) {
            keys.add(key);
        }
        sums[key] += amount;
    }

    /** Adds the weights from a node to its neighbours, other than itself, under the neighbours' groups. */
    void addNeighbours(Topology graph, int node, int[] groups) {
        for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
            if (graph.targets[entry] != node) {
                add(groups[graph.targets[entry]], graph.weight(entry));
            }
        }
    }

    double get(int key) {
        return sums[key];
    }

    void clear() {
        for (int i = 0; i < keys.size; i++) {
            sums[keys.values[i]] = 0;
        }
        keys.truncate(0);
    }
}
