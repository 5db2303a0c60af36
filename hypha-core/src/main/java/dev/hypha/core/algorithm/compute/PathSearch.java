package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.table.IntList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * Shortest paths from one node at a time: breadth first where there are neither weights nor estimates, and otherwise
 * Dijkstra's algorithm or A*. A search costs only what it reaches, so one instance serves many.
 */
public final class PathSearch {
    public static final int NO_TARGET = -1;

    /** The distance of each node that the last search settled. */
    public final double[] distances;

    /** The nodes that it settled, in that order. */
    public final IntList settled = new IntList();

    /** Nodes and entries that no path may use. */
    final BitSet closedNodes = new BitSet();

    final Set<Integer> closedFirstEntries = new HashSet<>();

    private final Topology graph;
    private final Workers workers;
    private final @Nullable IntToDoubleFunction estimate;
    private final @Nullable NodeHeap heap;
    private final IntList reached = new IntList();
    private final int[] previous;
    private final int[] entries;

    public PathSearch(Topology graph, Workers workers) {
        this(graph, null, workers);
    }

    /** @param estimate a lower bound on the way from a node to the target, which falls by no more than a step weighs */
    public PathSearch(Topology graph, @Nullable IntToDoubleFunction estimate, Workers workers) {
        this.graph = graph;
        this.workers = workers;
        this.estimate = estimate;
        this.heap = graph.weights == null && estimate == null ? null : new NodeHeap(graph.size);
        this.distances = new double[graph.size];
        this.previous = new int[graph.size];
        this.entries = new int[graph.size];
        Arrays.fill(distances, Double.POSITIVE_INFINITY);
    }

    /** Returns whether it found the target. */
    public boolean run(int source, int target) {
        reset();
        reach(source, 0);
        while (heap == null ? settled.size < reached.size : !heap.isEmpty()) {
            int node = heap == null ? reached.values[settled.size] : heap.poll();
            settled.add(node);
            if (node == target) {
                return true;
            }
            workers.check();
            for (int entry = graph.offsets[node]; entry < graph.offsets[node + 1]; entry++) {
                int next = graph.targets[entry];
                double distance = distances[node] + graph.weight(entry);
                if (distance < distances[next]
                        && !closedNodes.get(next)
                        && !(node == source && closedFirstEntries.contains(entry))) {
                    previous[next] = node;
                    entries[next] = entry;
                    reach(next, distance);
                }
            }
        }
        return false;
    }

    private void reset() {
        for (int i = 0; i < reached.size; i++) {
            distances[reached.values[i]] = Double.POSITIVE_INFINITY;
        }
        reached.truncate(0);
        settled.truncate(0);
        if (heap != null) {
            heap.clear();
        }
    }

    private void reach(int node, double distance) {
        if (Double.isInfinite(distances[node])) {
            reached.add(node);
        }
        distances[node] = distance;
        if (heap != null) {
            heap.offer(node, estimate == null ? distance : distance + estimate.applyAsDouble(node));
        }
    }

    /** The entries along the path that the last search found to a node. */
    public int[] pathTo(int target) {
        int source = settled.get(0);
        int length = 0;
        for (int node = target; node != source; node = previous[node]) {
            length++;
        }
        int[] path = new int[length];
        for (int node = target; node != source; node = previous[node]) {
            path[--length] = entries[node];
        }
        return path;
    }
}
