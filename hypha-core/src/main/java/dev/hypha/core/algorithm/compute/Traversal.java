package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.table.IntList;
import java.util.Arrays;
import java.util.BitSet;

/** The nodes that a traversal visits, in its order, each with its depth. Neighbours are taken in ascending order. */
public final class Traversal {
    public final IntList nodes = new IntList();
    public final IntList depths = new IntList();

    private Traversal() {}

    public static Traversal breadthFirst(Topology graph, int start, int maxDepth, Workers workers) {
        Traversal visits = new Traversal();
        long[] seen = new long[Math.ceilDiv(graph.size, Long.SIZE)];
        int[] queue = new int[graph.size];
        int end = 0;
        seen[start >>> 6] |= 1L << start;
        queue[end++] = start;
        for (int depth = 0, next = 0; next < end; depth++) {
            int levelEnd = end;
            visits.depths.addRepeated(depth, levelEnd - next);
            for (; next < levelEnd && depth < maxDepth; next++) {
                workers.check();
                int first = end;
                for (int entry = graph.offsets[queue[next]], last = graph.offsets[queue[next] + 1];
                        entry < last;
                        entry++) {
                    int node = graph.targets[entry];
                    if ((seen[node >>> 6] & 1L << node) == 0) {
                        seen[node >>> 6] |= 1L << node;
                        queue[end++] = node;
                    }
                }
                if (end - first > 1) {
                    Arrays.sort(queue, first, end);
                }
            }
            next = levelEnd;
        }
        visits.nodes.addAll(queue, end);
        return visits;
    }

    /** The lists must be ascending. */
    public static Traversal depthFirst(Topology graph, int start, int maxDepth, Workers workers) {
        Traversal visits = new Traversal();
        BitSet seen = new BitSet(graph.size);
        int[] nextEntries = Arrays.copyOf(graph.offsets, graph.size);
        IntList path = new IntList();
        for (int node = start; ; node = graph.targets[nextEntries[path.get(path.size - 1)]++]) {
            if (!seen.get(node)) {
                workers.check();
                seen.set(node);
                visits.nodes.add(node);
                visits.depths.add(path.size);
                if (path.size < maxDepth) {
                    path.add(node);
                }
            }
            while (path.size > 0
                    && nextEntries[path.get(path.size - 1)] == graph.offsets[path.get(path.size - 1) + 1]) {
                path.size--;
            }
            if (path.size == 0) {
                return visits;
            }
        }
    }
}
