package dev.hypha.core.table;

import dev.hypha.core.vector.Vector;

/** Numbers rows of several columns 0, 1, 2 and so on as they first appear. */
public final class TupleInterner {
    private final Interner[] columns;
    private final PairInterner[] pairs;

    public TupleInterner(int width) {
        columns = new Interner[width];
        pairs = new PairInterner[Math.max(0, width - 1)];
        for (int i = 0; i < width; i++) {
            columns[i] = new Interner();
            if (i > 0) {
                pairs[i - 1] = new PairInterner();
            }
        }
    }

    public int[] intern(Vector[] values, int count) {
        int[] numbers = columns.length == 0 ? new int[count] : columns[0].intern(values[0], count);
        for (int i = 1; i < columns.length; i++) {
            numbers = pairs[i - 1].intern(numbers, columns[i].intern(values[i], count), count);
        }
        return numbers;
    }

    /** The number of each row, or -1 if it has none. */
    public int[] find(Vector[] values, int count) {
        int[] numbers = new int[count];
        for (int i = 0; i < columns.length; i++) {
            int[] own = columns[i].find(values[i], count);
            numbers = i == 0 ? own : pairs[i - 1].find(numbers, own);
        }
        return numbers;
    }

    public long bytes() {
        long bytes = 0;
        for (int i = 0; i < columns.length; i++) {
            bytes += columns[i].bytes() + (i == 0 ? 0 : pairs[i - 1].bytes());
        }
        return bytes;
    }
}
