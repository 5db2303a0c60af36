package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.spill.SortKey;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The kernel of {@code min} and {@code max}. It keeps integers itself. Other values go to the accumulators, but of floats,
 * dates and stored strings only each group's best in a batch.
 */
final class Extremes implements GroupStates {
    /** All ones for min: flipping the bits reverses the order, so one loop serves both. */
    private final long flip;

    private final Accumulators general;
    private long[] folded = {};
    private boolean[] present = {};

    Extremes(boolean greatest, Accumulators general) {
        this.flip = greatest ? 0 : -1;
        this.general = general;
    }

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        Vector values = arguments[0];
        if (values instanceof LongVector vector && vector.kind == LongVector.Kind.INTEGER) {
            reserve(groupCount);
            addIntegers(groups, vector, rows.size);
        } else if ((values instanceof LongVector || values instanceof TextVector) && groupCount <= rows.size / 2) {
            addBest(groups, groupCount, values, rows.size);
        } else {
            general.add(groups, groupCount, rows, arguments);
        }
    }

    private void addIntegers(int @Nullable [] groups, LongVector vector, int count) {
        long[] values = vector.values;
        for (int row = 0; row < count; row++) {
            int group = groups == null ? 0 : groups[row];
            if (vector.isNull(row)) {
                continue;
            } else if ((values[row] ^ flip) > folded[group]) {
                folded[group] = values[row] ^ flip;
            }
            present[group] = true;
        }
    }

    private void addBest(int @Nullable [] groups, int groupCount, Vector values, int count) {
        SortKey order = SortKey.of(values, count, true);
        int[] best = new int[groupCount];
        Arrays.fill(best, -1);
        for (int row = 0; row < count; row++) {
            int group = groups == null ? 0 : groups[row];
            int known = best[group];
            if (!values.isNull(row)
                    && (known < 0 || (flip == 0 ? order.compare(row, known) : order.compare(known, row)) > 0)) {
                best[group] = row;
            }
        }
        Vector[] winners = {Vectors.gatherOrNull(values, best, groupCount)};
        general.add(Gather.range(0, groupCount), groupCount, Frame.of(groupCount), winners);
    }

    private void reserve(int groupCount) {
        int known = folded.length;
        if (groupCount > known) {
            folded = Arrays.copyOf(folded, Math.max(groupCount, known * 2));
            present = Arrays.copyOf(present, folded.length);
            Arrays.fill(folded, known, folded.length, Long.MIN_VALUE);
        }
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        Extremes extremes = (Extremes) other;
        reserve(groupCount);
        for (int i = 0; i < Math.min(groups.length, extremes.present.length); i++) {
            folded[groups[i]] = Math.max(folded[groups[i]], extremes.folded[i]);
            present[groups[i]] |= extremes.present[i];
        }
        general.absorb(extremes.general, groups, groupCount);
    }

    /** If the accumulators are in use at all, every group gets one in the end. */
    @Override
    public long bytes(int groupCount) {
        return (general.isUnused() ? 18L : 120L) * groupCount + general.bytes(groupCount);
    }

    @Override
    public Vector results(int groupCount) {
        reserve(groupCount);
        boolean[] nulls = new boolean[groupCount];
        for (int group = 0; group < groupCount; group++) {
            folded[group] ^= flip;
            nulls[group] = !present[group];
        }
        Vector integers = new LongVector(LongVector.Kind.INTEGER, folded, nulls);
        if (general.isUnused()) {
            return integers;
        }
        general.add(Gather.range(0, groupCount), groupCount, Frame.of(groupCount), new Vector[] {integers});
        return general.results(groupCount);
    }
}
