package dev.hypha.core.table;

/** Numbers pairs of numbers 0, 1, 2 and so on as they first appear. A chain of these numbers tuples of any width. */
public final class PairInterner {
    /** Pairs of numbers below 2 to this power, which most groupings have, are looked up without hashing. */
    private static final int SMALL_BITS = 8;

    private final IdTable smallPairs = new IdTable();
    private final LongTable pairs = new LongTable();
    private int size;

    public int[] intern(int[] left, int[] right, int count) {
        int[] numbers = new int[count];
        for (int row = 0; row < count; row++) {
            if ((left[row] | right[row]) >>> SMALL_BITS == 0) {
                int pair = left[row] << SMALL_BITS | right[row];
                if (smallPairs.get(pair) == 0) {
                    smallPairs.set(pair, ++size);
                }
                numbers[row] = smallPairs.get(pair) - 1;
            } else {
                numbers[row] = pairs.putIfAbsent((long) left[row] << 32 | right[row], size);
                size += numbers[row] == size ? 1 : 0;
            }
        }
        return numbers;
    }

    /** The number of each pair, or -1 if it has none. Either half may be -1 too. */
    public int[] find(int[] left, int[] right) {
        int[] numbers = new int[left.length];
        for (int row = 0; row < numbers.length; row++) {
            int both = left[row] | right[row];
            numbers[row] = both < 0
                    ? -1
                    : both >>> SMALL_BITS == 0
                            ? smallPairs.get(left[row] << SMALL_BITS | right[row]) - 1
                            : pairs.get((long) left[row] << 32 | right[row]);
        }
        return numbers;
    }

    public long bytes() {
        return smallPairs.bytes() + pairs.bytes();
    }

    /** The rows for which {@link #find} or its kin gave -1. */
    public static IntList unknownRows(int[] numbers) {
        IntList rows = new IntList();
        for (int row = 0; row < numbers.length; row++) {
            if (numbers[row] < 0) {
                rows.add(row);
            }
        }
        return rows;
    }

    /**
     * The rows where a new number first appears, in the order of those numbers.
     *
     * @param known how many numbers had been given out before these rows
     */
    public static IntList firstRows(int[] numbers, int count, int known) {
        IntList rows = new IntList();
        int highest = -1;
        for (int row = 0; row < count; row++) {
            highest = Math.max(highest, numbers[row]);
        }
        if (highest >= known) {
            rows.reserve(highest + 1 - known);
            int next = known;
            for (int row = 0; next <= highest; row++) {
                rows.values[next - known] = row;
                next += (next - 1 - numbers[row]) >>> 31;
            }
            rows.size = next - known;
        }
        return rows;
    }
}
