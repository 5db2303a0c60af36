package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import dev.hypha.core.algorithm.projection.Workers;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;

/** Yen's algorithm, with Lawler's saving: a path is varied only from the step at which it left the one it came from. */
public final class LooplessPaths {
    private final Topology graph;
    private final PathSearch search;
    private final int source;
    private final int target;
    private final List<int[]> found = new ArrayList<>();
    private final TreeSet<Candidate> candidates = new TreeSet<>(
            Comparator.comparingDouble(Candidate::distance).thenComparing(Candidate::entries, Arrays::compare));

    @SuppressWarnings("ArrayRecordComponent") // Only the comparator above compares them.
    private record Candidate(int[] entries, double distance, int firstOwnStep) {}

    private LooplessPaths(Topology graph, int source, int target, Workers workers) {
        this.graph = graph;
        this.search = new PathSearch(graph, workers);
        this.source = source;
        this.target = target;
    }

    /** The entries of up to {@code count} paths that repeat no node, shortest first. */
    public static List<int[]> shortest(Topology graph, int source, int target, int count, Workers workers) {
        LooplessPaths paths = new LooplessPaths(graph, source, target, workers);
        paths.offer(new int[0], 0, source);
        while (!paths.candidates.isEmpty()) {
            Candidate best = paths.candidates.removeFirst();
            paths.found.add(best.entries);
            if (paths.found.size() == count) {
                break;
            }
            paths.vary(best, count - paths.found.size());
        }
        return paths.found;
    }

    private void vary(Candidate path, int stillWanted) {
        List<int[]> sameSoFar = new ArrayList<>(found);
        search.closedNodes.clear();
        int node = source;
        for (int step = 0; step < path.entries.length; step++) {
            if (step >= path.firstOwnStep) {
                search.closedFirstEntries.clear();
                for (int[] other : sameSoFar) {
                    search.closedFirstEntries.add(other[step]);
                }
                offer(path.entries, step, node);
                if (candidates.size() > stillWanted) {
                    candidates.removeLast();
                }
            }
            int taken = step;
            sameSoFar.removeIf(other -> other[taken] != path.entries[taken]);
            search.closedNodes.set(node);
            node = graph.targets[path.entries[step]];
        }
    }

    /** Adds the shortest path that shares the first {@code steps} of another, which lead to {@code node}. */
    private void offer(int[] other, int steps, int node) {
        if (search.run(node, target)) {
            int[] rest = search.pathTo(target);
            int[] entries = Arrays.copyOf(other, steps + rest.length);
            System.arraycopy(rest, 0, entries, steps, rest.length);
            candidates.add(new Candidate(entries, graph.length(entries), steps));
        }
    }
}
