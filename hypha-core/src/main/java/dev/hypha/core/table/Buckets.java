package dev.hypha.core.table;

/** Values sorted by a small key, by counting. Those of key k are from {@code starts[k]} to {@code starts[k + 1]}. */
public final class Buckets {
    public final int[] starts;
    public final int[] values;

    public Buckets(IntList keys, IntList unsorted, int keyCount) {
        starts = new int[keyCount + 2];
        values = new int[keys.size];
        for (int i = 0; i < keys.size; i++) {
            starts[keys.values[i] + 2]++;
        }
        for (int key = 2; key < starts.length; key++) {
            starts[key] += starts[key - 1];
        }
        for (int i = 0; i < keys.size; i++) {
            values[starts[keys.values[i] + 1]++] = unsorted.values[i];
        }
    }
}
