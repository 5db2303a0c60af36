package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The kernel of {@code sum}, {@code min} and {@code max} over integers. Other values go to the accumulators. */
final class IntegerFolds implements GroupStates {
    private final boolean sums;

    /** All ones for min: flipping the bits reverses the order, so one loop serves both. */
    private final long flip;

    private final Accumulators general;
    private long[] folded = {};
    private boolean[] present = {};

    IntegerFolds(String name, Accumulators general) {
        this.sums = name.equals("sum");
        this.flip = name.equals("min") ? -1 : 0;
        this.general = general;
    }

    static boolean handles(String name) {
        return name.equals("sum") || name.equals("min") || name.equals("max");
    }

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        if (!(arguments[0] instanceof LongVector vector) || vector.kind != LongVector.Kind.INTEGER) {
            general.add(groups, groupCount, rows, arguments);
            return;
        }
        reserve(groupCount);
        long[] values = vector.values;
        long[] weights = rows.weights;
        boolean[] nulls = vector.nulls;
        for (int row = 0; row < rows.size; row++) {
            int group = groups == null ? 0 : groups[row];
            if (nulls != null && nulls[row]) {
                continue;
            } else if (sums) {
                addToSum(group, values[row], weights == null ? 1 : weights[row]);
            } else if ((values[row] ^ flip) > folded[group]) {
                folded[group] = values[row] ^ flip;
            }
            present[group] = true;
        }
    }

    private void addToSum(int group, long value, long weight) {
        try {
            folded[group] = Math.addExact(folded[group], Math.multiplyExact(value, weight));
        } catch (ArithmeticException _) {
            general.of(group).add(value, null, weight);
        }
    }

    private void reserve(int groupCount) {
        int known = folded.length;
        if (groupCount > known) {
            folded = Arrays.copyOf(folded, Math.max(groupCount, known * 2));
            present = Arrays.copyOf(present, folded.length);
            Arrays.fill(folded, known, folded.length, sums ? 0 : Long.MIN_VALUE);
        }
    }

    private Accumulators handOver() {
        for (int group = 0; group < present.length; group++) {
            if (present[group]) {
                general.of(group).add(folded[group] ^ flip, null, 1);
            }
        }
        return general;
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        IntegerFolds folds = (IntegerFolds) other;
        reserve(groupCount);
        for (int i = 0; i < Math.min(groups.length, folds.present.length); i++) {
            if (folds.present[i] && sums) {
                addToSum(groups[i], folds.folded[i], 1);
            } else if (folds.present[i]) {
                folded[groups[i]] = Math.max(folded[groups[i]], folds.folded[i]);
            }
            present[groups[i]] |= folds.present[i];
        }
        general.absorb(folds.general, groups, groupCount);
    }

    /** If a sum has overflowed, or values are of mixed types, every group gets an accumulator in the end. */
    @Override
    public long bytes(int groupCount) {
        return (general.isUnused() ? 18L : 120L) * groupCount + general.bytes(groupCount);
    }

    @Override
    public Vector results(int groupCount) {
        if (!general.isUnused()) {
            return handOver().results(groupCount);
        }
        reserve(groupCount);
        boolean[] nulls = sums ? null : new boolean[groupCount];
        for (int group = 0; nulls != null && group < groupCount; group++) {
            folded[group] ^= flip;
            nulls[group] = !present[group];
        }
        return new LongVector(LongVector.Kind.INTEGER, folded, nulls);
    }
}
