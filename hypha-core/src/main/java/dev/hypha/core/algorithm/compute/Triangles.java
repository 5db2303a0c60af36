package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.table.IntList;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.stream.IntStream;

/** Counts each triangle once, from its node of least degree, so that a hub's list is never walked for each neighbour. */
public final class Triangles {
    private static final int NODES_PER_TASK = 256;

    private final Topology graph;
    private final AtomicLongArray counts;

    /** The lists must be undirected, distinct and ascending. */
    public Triangles(Topology graph, Workers workers) {
        this.graph = graph;
        this.counts = new AtomicLongArray(graph.size);
        Topology upward = upward();
        workers.forEachWithState(Math.ceilDiv(graph.size, NODES_PER_TASK), () -> {
            int[] marks = new int[graph.size];
            return task -> IntStream.range(task * NODES_PER_TASK, Math.min(graph.size, (task + 1) * NODES_PER_TASK))
                    .forEach(node -> countFrom(node, upward, marks));
        });
    }

    public long count(int node) {
        return counts.get(node);
    }

    /** The share of the pairs of a node's neighbours that are neighbours themselves. */
    public double clustering(int node) {
        boolean loop = Arrays.binarySearch(graph.targets, graph.offsets[node], graph.offsets[node + 1], node) >= 0;
        double neighbours = graph.degree(node) - (loop ? 1 : 0);
        return neighbours < 2 ? 0 : 2 * (double) count(node) / (neighbours * (neighbours - 1));
    }

    private Topology upward() {
        int[] offsets = new int[graph.size + 1];
        IntList targets = new IntList();
        for (int node = 0; node < graph.size; node++) {
            for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
                int other = graph.targets[entry];
                int excess = graph.degree(other) - graph.degree(node);
                if (excess > 0 || (excess == 0 && other > node)) {
                    targets.add(other);
                }
            }
            offsets[node + 1] = targets.size;
        }
        return new Topology(offsets, targets.values, null);
    }

    private void countFrom(int node, Topology upward, int[] marks) {
        for (int entry = upward.offsets[node]; entry < upward.offsets[node + 1]; entry++) {
            marks[upward.targets[entry]] = node + 1;
        }
        for (int entry = upward.offsets[node]; entry < upward.offsets[node + 1]; entry++) {
            int second = upward.targets[entry];
            long found = 0;
            for (int further = upward.offsets[second]; further < upward.offsets[second + 1]; further++) {
                if (marks[upward.targets[further]] == node + 1) {
                    counts.incrementAndGet(upward.targets[further]);
                    found++;
                }
            }
            if (found > 0) {
                counts.addAndGet(node, found);
                counts.addAndGet(second, found);
            }
        }
    }
}
