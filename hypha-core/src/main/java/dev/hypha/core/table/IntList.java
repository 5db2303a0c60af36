package dev.hypha.core.table;

import java.util.Arrays;

/** A growing list of {@code int}s whose array may be read directly. */
public final class IntList {
    public int[] values = new int[8];
    public int size;

    public void add(int value) {
        if (size == values.length) {
            values = Arrays.copyOf(values, size * 2);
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

    public void reserve(int more) {
        if (size + more > values.length) {
            values = Arrays.copyOf(values, Math.max(size + more, values.length * 2));
        }
    }
}
