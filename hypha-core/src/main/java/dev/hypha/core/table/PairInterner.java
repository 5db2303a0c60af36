package dev.hypha.core.table;

/** Numbers pairs of numbers 0, 1, 2 and so on as they first appear. A chain of these numbers tuples of any width. */
public final class PairInterner {
    private final LongTable pairs = new LongTable();
    private int size;

    public int[] intern(int[] left, int[] right, int count) {
        int[] numbers = new int[count];
        for (int row = 0; row < count; row++) {
            numbers[row] = pairs.putIfAbsent((long) left[row] << 32 | right[row], size);
            size += numbers[row] == size ? 1 : 0;
        }
        return numbers;
    }

    /**
     * The rows where a new number first appears, in the order of those numbers.
     *
     * @param known how many numbers had been given out before these rows
     */
    public static IntList firstRows(int[] numbers, int count, int known) {
        IntList rows = new IntList();
        int next = known;
        for (int row = 0; row < count; row++) {
            if (numbers[row] == next) {
                rows.add(row);
                next++;
            }
        }
        return rows;
    }
}
