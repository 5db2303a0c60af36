package dev.hypha.core.algorithm.compute;

import dev.hypha.core.algorithm.projection.Topology;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Compares nodes by the neighbours that they share, over all that either has. It is for one thread. */
public final class Jaccard {
    private final Topology forward;
    private final Topology backward;
    private final Tally shared;

    /** Both must have distinct lists, and each be the reverse of the other. */
    public Jaccard(Topology forward, Topology backward) {
        this.forward = forward;
        this.backward = backward;
        this.shared = new Tally(forward.size);
    }

    /** The other nodes from {@code first} on that share a neighbour with one, ascending, and are similar enough. */
    public List<Scored> similarTo(int node, int first, double least) {
        for (int entry = forward.offsets[node]; entry < forward.offsets[node + 1]; entry++) {
            int neighbour = forward.targets[entry];
            for (int back = backward.offsets[neighbour + 1] - 1;
                    back >= backward.offsets[neighbour] && backward.targets[back] >= first;
                    back--) {
                shared.add(backward.targets[back], 1);
            }
        }
        Arrays.sort(shared.keys.values, 0, shared.keys.size);
        List<Scored> found = new ArrayList<>();
        for (int i = 0; i < shared.keys.size; i++) {
            int other = shared.keys.values[i];
            double similarity = shared.get(other) / (forward.degree(node) - shared.get(other) + forward.degree(other));
            if (other != node && similarity >= least) {
                found.add(new Scored(other, similarity));
            }
        }
        shared.clear();
        return found;
    }
}
