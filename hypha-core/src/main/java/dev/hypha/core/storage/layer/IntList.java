package dev.hypha.core.storage.layer;

import java.util.Arrays;

/** A growing list of ints. */
public final class IntList {
    private static final int[] NONE = {};

    private int[] values = NONE;
    private int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return values[index];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2 + 1);
        }
        values[size++] = value;
    }

    public void copyTo(int[] target, int at) {
        System.arraycopy(values, 0, target, at, size);
    }

    public void truncate(int newSize) {
        size = newSize;
    }

    /** The values, in an array of exactly their number. The list must not be changed afterwards. */
    public int[] toArray() {
        return size == values.length ? values : Arrays.copyOf(values, size);
    }
}
