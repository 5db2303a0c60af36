package dev.hypha.core.table;

/** Sorts integers, and an {@code int} with each. Equal ones keep their order. */
public final class RadixSort {
    private static final int DIGIT_BITS = 11;

    private RadixSort() {}

    /** Sorts the first {@code count} keys. */
    public static void sort(long[] keys, int[] values, int count) {
        long differences = 0;
        boolean sorted = true;
        for (int i = 1; i < count; i++) {
            differences |= keys[i] ^ keys[0];
            sorted &= keys[i - 1] <= keys[i];
        }
        if (sorted) {
            return;
        }
        long[] movedKeys = new long[count];
        int[] movedValues = new int[count];
        while (differences != 0) {
            int shift = Long.numberOfTrailingZeros(differences);
            differences &= ~(((1L << DIGIT_BITS) - 1) << shift);
            int[] starts = new int[(1 << DIGIT_BITS) + 1];
            for (int i = 0; i < count; i++) {
                starts[digit(keys[i], shift) + 1]++;
            }
            for (int digit = 1; digit < starts.length; digit++) {
                starts[digit] += starts[digit - 1];
            }
            for (int i = 0; i < count; i++) {
                int at = starts[digit(keys[i], shift)]++;
                movedKeys[at] = keys[i];
                movedValues[at] = values[i];
            }
            System.arraycopy(movedKeys, 0, keys, 0, count);
            System.arraycopy(movedValues, 0, values, 0, count);
        }
    }

    private static int digit(long key, int shift) {
        return (int) ((key ^ Long.MIN_VALUE) >>> shift) & ((1 << DIGIT_BITS) - 1);
    }
}
