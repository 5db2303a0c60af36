package dev.hypha.core.stage.match;

import dev.hypha.core.vector.IdVector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.util.Arrays;

/**
 * A count for each of some nodes, which threads share without a lock. One that another thread has not seen yet is only
 * worked out again.
 */
final class KnownCounts {
    private static final long UNKNOWN = -1;

    private static final VarHandle COUNTS = MethodHandles.arrayElementVarHandle(long[].class);
    private static final int PAGE_BITS = 9;
    private static final int PAGE_MASK = (1 << PAGE_BITS) - 1;
    private static final long[] ZEROS = new long[1 << PAGE_BITS];

    /** Each count plus one. */
    private volatile long[][] pages = {};

    /** Fills {@code counts}, with a negative number for each that is not known. Returns whether all are. */
    boolean read(int[] nodes, long[] counts) {
        long[][] known = pages;
        long any = 0;
        for (int row = 0; row < counts.length; row++) {
            int page = nodes[row] >>> PAGE_BITS;
            long count =
                    page < known.length ? (long) COUNTS.getOpaque(known[page], nodes[row] & PAGE_MASK) - 1 : UNKNOWN;
            counts[row] = count;
            any |= count;
        }
        return any >= 0;
    }

    @SuppressWarnings("ReferenceEquality") // All missing pages are the one array.
    synchronized void put(int[] nodes, long[] counts) {
        long[][] known = pages;
        for (int row = 0; row < counts.length; row++) {
            if (nodes[row] == IdVector.NULL) {
                continue;
            }
            int page = nodes[row] >> PAGE_BITS;
            int length = known.length;
            if (page >= length) {
                known = Arrays.copyOf(known, Math.max(page + 16, length + length / 2));
                Arrays.fill(known, length, known.length, ZEROS);
            }
            if (known[page] == ZEROS) {
                known[page] = new long[ZEROS.length];
            }
            COUNTS.setOpaque(known[page], nodes[row] & PAGE_MASK, counts[row] + 1);
        }
        pages = known;
    }
}
