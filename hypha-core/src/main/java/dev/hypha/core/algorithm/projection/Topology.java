package dev.hypha.core.algorithm.projection;

import dev.hypha.cypher.error.CypherException;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Neighbour lists as CSR: node v has the entries from {@code offsets[v]} up to {@code offsets[v + 1]}. Where both
 * directions are listed, a self-loop has one entry. The arrays must not be changed.
 */
public final class Topology {
    public final int size;
    public final int[] offsets;
    public final int[] targets;

    /** Null if every entry weighs 1. */
    public final double @Nullable [] weights;

    private final int @Nullable [] relationships;
    private final @Nullable String weightKey;

    public Topology(int[] offsets, int[] targets, double @Nullable [] weights) {
        this(offsets, targets, weights, null, null);
    }

    Topology(
            int[] offsets,
            int[] targets,
            double @Nullable [] weights,
            int @Nullable [] relationships,
            @Nullable String weightKey) {
        this.size = offsets.length - 1;
        this.offsets = offsets;
        this.targets = targets;
        this.weights = weights;
        this.relationships = relationships;
        this.weightKey = weightKey;
    }

    public int degree(int node) {
        return offsets[node + 1] - offsets[node];
    }

    /** Fails if the entry's relationship has no weight. */
    public double weight(int entry) {
        double weight = weights == null ? 1 : weights[entry];
        if (Double.isNaN(weight)) {
            throw unweighted(relationship(entry), weightKey);
        }
        return weight;
    }

    /** The weight of a path. */
    public double length(int[] entries) {
        double length = 0;
        for (int entry : entries) {
            length += weight(entry);
        }
        return length;
    }

    /** The weighted sum of the values of a node's neighbours. */
    public double sumOver(int node, double[] values) {
        double sum = 0;
        int end = offsets[node + 1];
        if (weights == null) {
            for (int entry = offsets[node]; entry < end; entry++) {
                sum += values[targets[entry]];
            }
        } else {
            for (int entry = offsets[node]; entry < end; entry++) {
                sum += values[targets[entry]] * weights[entry];
            }
        }
        return sum;
    }

    /** Only for lists from {@link Projection#traced}. */
    public int relationship(int entry) {
        return Objects.requireNonNull(relationships)[entry];
    }

    public Topology withWeights(double[] others) {
        return new Topology(offsets, targets, others, relationships, weightKey);
    }

    static CypherException unweighted(int relationship, @Nullable String key) {
        return CypherException.argument("Relationship " + relationship + " has no weight `" + key
                + "`. Give it one, or leave its type out with the option `types`");
    }

    /** Sorts each list and drops its repeats, in place, which spoils this topology. */
    Topology simplified(Workers workers) {
        workers.sum(size, (from, to) -> {
            for (int node = from; node < to; node++) {
                Arrays.sort(targets, offsets[node], offsets[node + 1]);
            }
            return 0;
        });
        int[] kept = new int[size + 1];
        int count = 0;
        for (int node = 0; node < size; node++) {
            for (int entry = offsets[node]; entry < offsets[node + 1]; entry++) {
                if (count == kept[node] || targets[count - 1] != targets[entry]) {
                    targets[count++] = targets[entry];
                }
            }
            kept[node + 1] = count;
        }
        return new Topology(kept, targets, null);
    }
}
