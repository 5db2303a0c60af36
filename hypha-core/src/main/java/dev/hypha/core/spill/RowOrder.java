package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Values;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Sorts row numbers by columns of keys, keeping equal rows in their order. */
public final class RowOrder {
    private static final int INSERTION_SORT = 12;

    private static final int ROWS_BETWEEN_CHECKS = 1 << 14;

    private final Execution execution;
    private final int count;
    private final boolean[] descending;

    /** For each key, either numbers that order as its values do or, if it has none, the values. */
    private final long[] @Nullable [] numbers;

    private final @Nullable Object[] @Nullable [] values;

    RowOrder(Vector[] keys, boolean[] descending, int count, Execution execution) {
        this.execution = execution;
        this.count = count;
        this.descending = descending;
        this.numbers = new long[keys.length][];
        this.values = new Object[keys.length][];
        for (int key = 0; key < keys.length; key++) {
            numbers[key] = execution.tuning.kernels() ? numbers(keys[key], count) : null;
            if (numbers[key] == null) {
                @Nullable Object[] boxed = new Object[count];
                for (int row = 0; row < count; row++) {
                    boxed[row] = keys[key].get(row);
                }
                values[key] = boxed;
            }
        }
    }

    /** The rows whose value does not come after the only one in {@code bound}. */
    public static IntList notAfter(Vector vector, int count, Vector bound, boolean descending, boolean kernels) {
        IntList rows = new IntList();
        boolean alike = kernels && vector instanceof LongVector a && bound instanceof LongVector b && a.kind == b.kind;
        long[] candidates = alike ? numbers(vector, count) : null;
        long[] limit = alike ? numbers(bound, 1) : null;
        if (candidates != null && limit != null) {
            long flip = descending ? -1 : 0;
            long last = limit[0] ^ flip;
            for (int row = 0; row < count; row++) {
                if ((candidates[row] ^ flip) <= last) {
                    rows.add(row);
                }
            }
            return rows;
        }
        Object last = bound.get(0);
        for (int row = 0; row < count; row++) {
            int order = Values.order(vector.get(row), last);
            if (descending ? order >= 0 : order <= 0) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** Null takes the highest number, so a vector that holds both has no such form. */
    private static long @Nullable [] numbers(Vector vector, int count) {
        if (!(vector instanceof LongVector typed)) {
            return null;
        } else if (typed.nulls == null && typed.kind != LongVector.Kind.FLOAT) {
            return count == 1 && typed.values[0] == Long.MAX_VALUE ? null : typed.values;
        }
        long[] numbers = new long[count];
        for (int row = 0; row < count; row++) {
            long bits = typed.values[row];
            if (typed.isNull(row)) {
                numbers[row] = Long.MAX_VALUE;
            } else if (typed.kind == LongVector.Kind.FLOAT) {
                // Adding zero makes -0.0 equal to 0.0, and the one canonical NaN is above infinity.
                bits = Double.doubleToLongBits(Double.longBitsToDouble(bits) + 0.0);
                numbers[row] = bits ^ ((bits >> 63) >>> 1);
            } else if (bits == Long.MAX_VALUE) {
                return null;
            } else {
                numbers[row] = bits;
            }
        }
        return numbers;
    }

    /** The rows in order. Only the first {@code limit} of them count. */
    int[] first(int limit) {
        int[] rows = Gather.range(0, count);
        sort(rows, rows.clone(), 0, count, limit);
        return rows;
    }

    /** Puts the first {@code limit} rows of a range into {@code sorted}. Both arrays hold the range at the start. */
    private void sort(int[] sorted, int[] spare, int from, int to, int limit) {
        if (to - from <= INSERTION_SORT) {
            for (int i = from + 1; i < to; i++) {
                int row = sorted[i];
                int at = i;
                for (; at > from && compare(sorted[at - 1], row) > 0; at--) {
                    sorted[at] = sorted[at - 1];
                }
                sorted[at] = row;
            }
            return;
        }
        if (to - from > ROWS_BETWEEN_CHECKS) {
            execution.check();
        }
        int middle = (from + to) >>> 1;
        sort(spare, sorted, from, middle, limit);
        sort(spare, sorted, middle, to, limit);
        int left = from;
        int right = middle;
        for (int at = from, end = from + Math.min(to - from, limit); at < end; at++) {
            boolean takeLeft = right == to || (left < middle && compare(spare[left], spare[right]) <= 0);
            sorted[at] = takeLeft ? spare[left++] : spare[right++];
        }
    }

    private int compare(int left, int right) {
        for (int key = 0; key < descending.length; key++) {
            long[] numbered = numbers[key];
            @Nullable Object[] boxed = values[key];
            int order = numbered != null
                    ? Long.compare(numbered[left], numbered[right])
                    : Values.order(Objects.requireNonNull(boxed)[left], boxed[right]);
            if (order != 0) {
                return descending[key] ? -Integer.signum(order) : order;
            }
        }
        return 0;
    }
}
