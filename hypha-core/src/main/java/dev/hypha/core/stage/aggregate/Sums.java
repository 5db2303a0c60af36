package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernel of {@code sum} and {@code avg} over numbers. Other values, and sums that overflow, go to the accumulators. */
final class Sums implements GroupStates {
    private final boolean averages;
    private final Accumulators general;
    private long[] counts = {};
    private long[] integers = {};

    /** These two stay empty until a float comes. */
    private double[] floats = {};

    private boolean[] hasFloat = {};

    Sums(boolean averages, Accumulators general) {
        this.averages = averages;
        this.general = general;
    }

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        if (arguments[0] instanceof LongVector vector && vector.kind == LongVector.Kind.INTEGER) {
            reserve(groupCount, false);
            addIntegers(groups, rows, vector);
        } else if (arguments[0] instanceof LongVector vector && vector.kind == LongVector.Kind.FLOAT) {
            reserve(groupCount, true);
            addFloats(groups, rows, vector);
        } else {
            general.add(groups, groupCount, rows, arguments);
        }
    }

    private void addIntegers(int @Nullable [] groups, Frame rows, LongVector vector) {
        long[] weights = rows.weights;
        if (groups == null && weights == null && vector.nulls == null && addSmall(vector.values, rows.size)) {
            return;
        }
        for (int row = 0; row < rows.size; row++) {
            if (!vector.isNull(row)) {
                addInteger(groups == null ? 0 : groups[row], vector.values[row], weights == null ? 1 : weights[row]);
            }
        }
    }

    /** Adds to the only group, with vector instructions, unless a value is so large that the batch could overflow. */
    private boolean addSmall(long[] values, int count) {
        long sum = 0;
        long magnitudes = 0;
        for (int row = 0; row < count; row++) {
            sum += values[row];
            magnitudes |= values[row] ^ (values[row] >> 63);
        }
        boolean small = magnitudes < Long.MAX_VALUE / (count + 2);
        if (small) {
            addInteger(0, sum, 1);
            counts[0] += count - 1;
        }
        return small;
    }

    private void addInteger(int group, long value, long weight) {
        try {
            integers[group] = Math.addExact(integers[group], Math.multiplyExact(value, weight));
            counts[group] += weight;
        } catch (ArithmeticException _) {
            general.of(group).add(value, null, weight);
        }
    }

    private void addFloats(int @Nullable [] groups, Frame rows, LongVector vector) {
        long[] weights = rows.weights;
        for (int row = 0; row < rows.size; row++) {
            if (!vector.isNull(row)) {
                int group = groups == null ? 0 : groups[row];
                long weight = weights == null ? 1 : weights[row];
                floats[group] += Double.longBitsToDouble(vector.values[row]) * (double) weight;
                counts[group] += weight;
                hasFloat[group] = true;
            }
        }
    }

    private void reserve(int groupCount, boolean withFloats) {
        if (groupCount > counts.length) {
            counts = Arrays.copyOf(counts, Math.max(groupCount, counts.length * 2));
            integers = Arrays.copyOf(integers, counts.length);
        }
        if ((withFloats || floats.length > 0) && floats.length < counts.length) {
            floats = Arrays.copyOf(floats, counts.length);
            hasFloat = Arrays.copyOf(hasFloat, counts.length);
        }
    }

    private boolean hasFloat(int group) {
        return group < hasFloat.length && hasFloat[group];
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        Sums sums = (Sums) other;
        reserve(groupCount, sums.floats.length > 0);
        for (int i = 0; i < Math.min(groups.length, sums.counts.length); i++) {
            addInteger(groups[i], sums.integers[i], 1);
            counts[groups[i]] += sums.counts[i] - 1;
            if (sums.hasFloat(i)) {
                floats[groups[i]] += sums.floats[i];
                hasFloat[groups[i]] = true;
            }
        }
        general.absorb(sums.general, groups, groupCount);
    }

    /** If the accumulators are in use at all, every group gets one in the end. */
    @Override
    public long bytes(int groupCount) {
        return ((general.isUnused() ? 32L : 132L) + (floats.length > 0 ? 18 : 0)) * groupCount
                + general.bytes(groupCount);
    }

    @Override
    public Vector results(int groupCount) {
        reserve(groupCount, averages);
        if (!general.isUnused()) {
            return handOver(groupCount).results(groupCount);
        } else if (floats.length == 0) {
            return new LongVector(LongVector.Kind.INTEGER, integers, null);
        }
        @Nullable Object[] results = new Object[groupCount];
        for (int group = 0; group < groupCount; group++) {
            double total = floats[group] + (double) integers[group];
            if (averages) {
                results[group] = counts[group] == 0 ? null : (Object) (total / (double) counts[group]);
            } else {
                results[group] = hasFloat[group] ? (Object) total : (Object) integers[group];
            }
        }
        return Vectors.pack(results, groupCount);
    }

    /** Each total goes as one value, and zeros make up the count. */
    private Accumulators handOver(int groupCount) {
        for (int group = 0; group < groupCount; group++) {
            long left = counts[group];
            if (hasFloat(group)) {
                general.of(group).add(floats[group], null, 1);
                left--;
            }
            if (left > 0 || integers[group] != 0) {
                general.of(group).add(integers[group], null, 1);
                general.of(group).add(0L, null, left - 1);
            }
        }
        return general;
    }
}
