package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Edges;
import dev.hypha.core.algorithm.projection.Projection;
import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import dev.hypha.core.table.IntList;
import java.util.Arrays;

/** Each node's component, numbered from 0 in the order of the components' first nodes. */
public final class Components {
    private Components() {}

    public static int[] weak(Projection graph, Workers workers) {
        DisjointSets sets = new DisjointSets(graph.nodes.count());
        workers.forEach(graph.edges.size(), number -> {
            Edges batch = graph.edges.get(number);
            for (int i = 0; i < batch.size; i++) {
                sets.join(batch.starts[i], batch.ends[i]);
            }
        });
        return sets.numbered();
    }

    /** Tarjan's algorithm. */
    public static int[] strong(Topology graph, Workers workers) {
        int[] roots = new int[graph.size];
        int[] arrivals = new int[graph.size];
        int[] lowest = new int[graph.size];
        int[] nextEntries = Arrays.copyOf(graph.offsets, graph.size);
        Arrays.fill(roots, -1);
        IntList path = new IntList();
        IntList unassigned = new IntList();
        int clock = 0;
        for (int first = 0; first < graph.size; first++) {
            if (arrivals[first] == 0) {
                path.add(first);
            }
            while (path.size > 0) {
                int node = path.get(path.size - 1);
                if (arrivals[node] == 0) {
                    workers.check();
                    arrivals[node] = ++clock;
                    lowest[node] = clock;
                    unassigned.add(node);
                }
                if (nextEntries[node] == graph.offsets[node + 1]) {
                    path.size--;
                    while (lowest[node] == arrivals[node] && roots[node] < 0) {
                        roots[unassigned.get(--unassigned.size)] = node;
                    }
                    continue;
                }
                int next = graph.targets[nextEntries[node]];
                if (arrivals[next] == 0) {
                    // The entry is looked at again on the way back, when the search beyond it is complete.
                    path.add(next);
                } else {
                    lowest[node] = roots[next] < 0 ? Math.min(lowest[node], lowest[next]) : lowest[node];
                    nextEntries[node]++;
                }
            }
        }
        renumber(roots);
        return roots;
    }

    /** Numbers groups, each named by a number below the array's length, by their first members. Returns their count. */
    static int renumber(int[] groups) {
        int[] numbers = new int[groups.length];
        int count = 0;
        for (int node = 0; node < groups.length; node++) {
            if (numbers[groups[node]] == 0) {
                numbers[groups[node]] = ++count;
            }
            groups[node] = numbers[groups[node]] - 1;
        }
        return count;
    }
}
