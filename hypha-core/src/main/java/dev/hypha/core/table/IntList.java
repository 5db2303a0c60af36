package dev.hypha.core.table;

import java.util.Arrays;

/** A growing list of {@code int}s whose array may be read directly. */
public final class IntList {
    private static final int[] NONE = {};

    public int[] values = NONE;
    public int size;

    public int size() {
        return size;
    }

    public int get(int index) {
        return values[index];
    }

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, Math.max(4, size * 2));
        }
        values[size++] = value;
    }

    public void addRepeated(int value, int times) {
        reserve(times);
        Arrays.fill(values, size, size + times, value);
        size += times;
    }

    public void addAll(int[] source, int count) {
        reserve(count);
        System.arraycopy(source, 0, values, size, count);
        size += count;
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

    public void reserve(int more) {
        if (size + more > values.length) {
            values = Arrays.copyOf(values, Math.max(size + more, values.length * 2));
        }
    }
}
