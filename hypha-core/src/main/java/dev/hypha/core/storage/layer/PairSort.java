package dev.hypha.core.storage.layer;

import dev.hypha.core.vector.Gather;
import java.util.Arrays;

/** Sorts pairs of ids that lie in two arrays. It is quickest on what is already nearly in order. */
public final class PairSort {
    private static final int SHORT_RANGE = 48;
    private static final int DIGIT_BITS = 16;

    private PairSort() {}

    /** Sorts by first and then by second, and returns the position that each pair came from. */
    public static int[] sort(int[] firsts, int[] seconds) {
        int size = firsts.length;
        int[] order = Gather.range(0, size);
        if (!isSorted(firsts, 0, size)) {
            order = sortByDigit(firsts, sortByDigit(firsts, order, 0), DIGIT_BITS);
            System.arraycopy(Gather.ints(firsts, order, size), 0, firsts, 0, size);
            System.arraycopy(Gather.ints(seconds, order, size), 0, seconds, 0, size);
        }
        sortTies(firsts, seconds, order);
        return order;
    }

    private static int[] sortByDigit(int[] keys, int[] order, int shift) {
        int mask = (1 << DIGIT_BITS) - 1;
        int[] next = new int[mask + 2];
        for (int key : keys) {
            next[(key >>> shift & mask) + 1]++;
        }
        for (int digit = 0; digit < mask; digit++) {
            next[digit + 1] += next[digit];
        }
        int[] sorted = new int[order.length];
        for (int position : order) {
            sorted[next[keys[position] >>> shift & mask]++] = position;
        }
        return sorted;
    }

    private static void sortTies(int[] firsts, int[] seconds, int[] order) {
        int from = 0;
        for (int to = 1; to < firsts.length; to++) {
            if (firsts[to] != firsts[from]) {
                sortRange(seconds, order, from, to);
                from = to;
            }
        }
        sortRange(seconds, order, from, firsts.length);
    }

    /** Sorts a range by its keys alone, moving the values with them. */
    public static void sortRange(int[] keys, int[] values, int from, int to) {
        if (to - from > SHORT_RANGE) {
            sortLongRange(keys, values, from, to);
            return;
        }
        for (int i = from + 1; i < to; i++) {
            int key = keys[i];
            int value = values[i];
            int at = i;
            for (; at > from && keys[at - 1] > key; at--) {
                keys[at] = keys[at - 1];
                values[at] = values[at - 1];
            }
            keys[at] = key;
            values[at] = value;
        }
    }

    private static void sortLongRange(int[] keys, int[] values, int from, int to) {
        if (isSorted(keys, from, to)) {
            return;
        }
        long[] pairs = new long[to - from];
        for (int i = from; i < to; i++) {
            pairs[i - from] = (long) keys[i] << 32 | values[i];
        }
        Arrays.sort(pairs);
        for (int i = from; i < to; i++) {
            keys[i] = (int) (pairs[i - from] >>> 32);
            values[i] = (int) pairs[i - from];
        }
    }

    private static boolean isSorted(int[] keys, int from, int to) {
        for (int i = from + 1; i < to; i++) {
            if (keys[i - 1] > keys[i]) {
                return false;
            }
        }
        return true;
    }
}
