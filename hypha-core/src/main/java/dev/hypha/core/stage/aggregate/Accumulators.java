package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.function.AggregateFunction;
import dev.hypha.cypher.function.AggregateFunction.Accumulator;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Any aggregate, by its own definition: one accumulator for each group. */
final class Accumulators implements GroupStates {
    private static final int ACCUMULATOR_BYTES = 96;

    private final AggregateFunction function;
    private final boolean keepsValues;
    private @Nullable Accumulator[] accumulators = new Accumulator[1];

    private long bytes;

    Accumulators(AggregateFunction function) {
        this.function = function;
        this.keepsValues = function.name().equals("collect") || function.name().startsWith("percentile");
    }

    boolean isUnused() {
        return bytes == 0;
    }

    @Override
    public long bytes(int groupCount) {
        return bytes;
    }

    Accumulator of(int group) {
        if (group >= accumulators.length) {
            accumulators = Arrays.copyOf(accumulators, Math.max(group + 1, accumulators.length * 2));
        }
        Accumulator accumulator = accumulators[group];
        if (accumulator == null) {
            accumulator = function.start();
            accumulators[group] = accumulator;
            bytes += ACCUMULATOR_BYTES;
        }
        return accumulator;
    }

    boolean isEmpty(int group) {
        return group >= accumulators.length || accumulators[group] == null;
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Only the very same object is shared.
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        long[] weights = rows.weights;
        Object last = null;
        for (int row = 0; row < rows.size; row++) {
            Object value = arguments[0].get(row);
            if (value != null) {
                if (keepsValues || isEmpty(groups == null ? 0 : groups[row])) {
                    bytes += (value == last ? 0 : Sizes.of(value))
                            + 8
                                    * (weights == null || arguments.length > 1 || !keepsValues
                                            ? 1
                                            : Math.min(weights[row], Integer.MAX_VALUE));
                    last = value;
                }
                of(groups == null ? 0 : groups[row])
                        .add(
                                value,
                                arguments.length > 1 ? arguments[1].get(row) : null,
                                weights == null ? 1 : weights[row]);
            }
        }
    }

    @Override
    public void absorb(GroupStates states, int[] groups, int groupCount) {
        Accumulators other = (Accumulators) states;
        bytes += keepsValues ? other.bytes : 0;
        for (int i = 0; i < groups.length; i++) {
            if (!other.isEmpty(i)) {
                of(groups[i]).merge(other.of(i));
            }
        }
    }

    @Override
    public Vector results(int groupCount) {
        @Nullable Object[] results = new Object[groupCount];
        for (int group = 0; group < groupCount; group++) {
            results[group] = of(group).result();
        }
        return Vectors.pack(results, groupCount);
    }
}
