package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.RadixSort;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextBuilder;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;

/**
 * Sorts row numbers by columns of keys, keeping equal rows in their order. Many rows are sorted by radix, a key or a few
 * bytes at a time, until the ties are few enough for a merge sort.
 */
public final class RowOrder {
    private static final int INSERTION_SORT = 12;
    private static final int FEW_WANTED = 32;
    private static final int LEAST_FOR_RADIX = 400;
    private static final int DEEPEST_RADIX = 32;
    private static final int ROWS_BETWEEN_CHECKS = 1 << 14;

    private final Execution execution;
    private final boolean[] descending;
    private final SortKey[] keys;
    private final int[] rows;
    private final int[] spare;

    RowOrder(Vector[] columns, boolean[] descending, int count, Execution execution) {
        this.execution = execution;
        this.descending = descending;
        this.keys = new SortKey[columns.length];
        for (int key = 0; key < keys.length; key++) {
            keys[key] = SortKey.of(columns[key], count, execution.tuning.kernels());
        }
        this.rows = Gather.range(0, count);
        this.spare = new int[count];
    }

    /** The rows whose value does not come after the only one in {@code bound}. */
    public static IntList notAfter(Vector vector, int count, Vector bound, boolean descending, boolean kernels) {
        IntList rows = new IntList();
        boolean alike = kernels && vector instanceof LongVector a && bound instanceof LongVector b && a.kind == b.kind;
        long[] candidates = alike ? SortKey.Numbers.of(vector, count) : null;
        long[] limit = alike ? SortKey.Numbers.of(bound, 1) : null;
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
        TextVector lastText = kernels && vector instanceof TextVector ? TextBuilder.encode(bound, 1) : null;
        for (int row = 0; row < count; row++) {
            int order = lastText != null && vector instanceof TextVector text
                    ? text.compare(row, lastText, 0)
                    : Values.order(vector.get(row), last);
            if (descending ? order >= 0 : order <= 0) {
                rows.add(row);
            }
        }
        return rows;
    }

    /** The rows in order. Only the first {@code limit} of them count. */
    int[] first(int limit) {
        if (limit <= FEW_WANTED && limit < rows.length / 2) {
            select(limit);
        } else {
            sort(0, rows.length, limit, 0, 0, 0);
        }
        return rows;
    }

    /** Keeps the best rows so far in order at the front, so that most of the others cost one comparison. */
    private void select(int limit) {
        for (int row = 1; row < rows.length; row++) {
            if (row >= limit && compare(rows[limit - 1], row, 0) <= 0) {
                continue;
            }
            int last = Math.min(row, limit - 1);
            int low = 0;
            for (int high = last; low < high; ) {
                int middle = (low + high) >>> 1;
                if (compare(rows[middle], row, 0) <= 0) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            System.arraycopy(rows, low, rows, low + 1, last - low);
            rows[low] = row;
        }
    }

    /** Sorts a range of rows that are equal in the keys before {@code key}, and in that one's first bytes. */
    private void sort(int from, int to, int limit, int key, int offset, int depth) {
        if (key == keys.length) {
            return;
        } else if (to - from < LEAST_FOR_RADIX || depth == DEEPEST_RADIX || keys[key] instanceof SortKey.Boxed) {
            System.arraycopy(rows, from, spare, from, to - from);
            merge(rows, spare, from, to, limit - from, key);
            return;
        }
        execution.check();
        int[] order = Arrays.copyOfRange(rows, from, to);
        long[] digits = digits(order, key, offset);
        RadixSort.sort(digits, order, order.length);
        System.arraycopy(order, 0, rows, from, order.length);
        for (int start = 0, end = 1; start < digits.length && from + start < limit; start = end++) {
            while (end < digits.length && digits[end] == digits[start]) {
                end++;
            }
            if (end - start > 1) {
                int next = offset + SortKey.Text.DIGIT_BYTES;
                boolean more = keys[key] instanceof SortKey.Text text && text.goesOnAfter(order[start], next);
                sort(from + start, from + end, limit, more ? key : key + 1, more ? next : 0, depth + 1);
            }
        }
    }

    private long[] digits(int[] order, int key, int offset) {
        long flip = descending[key] ? -1 : 0;
        long[] digits = new long[order.length];
        if (keys[key] instanceof SortKey.Numbers numbers) {
            for (int i = 0; i < digits.length; i++) {
                digits[i] = numbers.values[order[i]] ^ flip;
            }
        } else if (keys[key] instanceof SortKey.Text text) {
            for (int i = 0; i < digits.length; i++) {
                digits[i] = text.digit(order[i], offset) ^ flip;
            }
        }
        return digits;
    }

    /** Puts the first {@code limit} rows of a range into {@code sorted}. Both arrays hold the range at the start. */
    private void merge(int[] sorted, int[] other, int from, int to, int limit, int key) {
        if (to - from <= INSERTION_SORT) {
            for (int i = from + 1; i < to; i++) {
                int row = sorted[i];
                int at = i;
                for (; at > from && compare(sorted[at - 1], row, key) > 0; at--) {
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
        merge(other, sorted, from, middle, limit, key);
        merge(other, sorted, middle, to, limit, key);
        int left = from;
        int right = middle;
        for (int at = from, end = from + Math.min(to - from, limit); at < end; at++) {
            boolean takeLeft = right == to || (left < middle && compare(other[left], other[right], key) <= 0);
            sorted[at] = takeLeft ? other[left++] : other[right++];
        }
    }

    private int compare(int left, int right, int first) {
        for (int key = first; key < keys.length; key++) {
            int order = keys[key] instanceof SortKey.Numbers numbers
                    ? numbers.compare(left, right)
                    : keys[key].compare(left, right);
            if (order != 0) {
                return descending[key] ? -Integer.signum(order) : order;
            }
        }
        return 0;
    }
}
