package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Weights;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code count(*)} and {@code count(x)}. */
final class Counts implements GroupStates {
    private long[] counts = new long[1];

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        long[] totals = reserve(groupCount);
        long[] weights = rows.weights;
        if (arguments.length > 0 && !(arguments[0] instanceof LongVector typed && typed.nulls == null)) {
            for (int row = 0; row < rows.size; row++) {
                int group = groups == null ? 0 : groups[row];
                long weight = weights == null ? 1 : weights[row];
                totals[group] = Weights.add(totals[group], arguments[0].isNull(row) ? 0 : weight);
            }
        } else if (groups == null) {
            totals[0] = Weights.add(totals[0], Weights.total(rows));
        } else {
            for (int row = 0; row < rows.size; row++) {
                totals[groups[row]] = Weights.add(totals[groups[row]], weights == null ? 1 : weights[row]);
            }
        }
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        long[] totals = reserve(groupCount);
        long[] more = ((Counts) other).reserve(groups.length);
        for (int i = 0; i < groups.length; i++) {
            totals[groups[i]] = Weights.add(totals[groups[i]], more[i]);
        }
    }

    @Override
    public Vector results(int groupCount) {
        long[] totals = reserve(groupCount);
        for (int group = 0; group < groupCount; group++) {
            totals[group] = Weights.exact(totals[group]);
        }
        return new LongVector(LongVector.Kind.INTEGER, totals, null);
    }

    @Override
    public long bytes(int groupCount) {
        return 16L * groupCount;
    }

    private long[] reserve(int groupCount) {
        if (groupCount > counts.length) {
            counts = Arrays.copyOf(counts, Math.max(groupCount, counts.length * 2));
        }
        return counts;
    }
}
