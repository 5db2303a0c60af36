package dev.hypha.core.table;

/** A hash table from {@code long}s to non-negative {@code int}s, with open addressing. */
final class LongTable {
    /** Each key is followed by its value plus one, so a probe touches one cache line and 0 means empty. */
    private long[] slots = new long[32];

    private int shift = 60;
    private int size;

    /** The key's value, or -1. */
    int get(long key) {
        return (int) slots[find(key) + 1] - 1;
    }

    /** The key's value, which is {@code value} if it had none. */
    int putIfAbsent(long key, int value) {
        int slot = find(key);
        if (slots[slot + 1] != 0) {
            return (int) slots[slot + 1] - 1;
        }
        slots[slot] = key;
        slots[slot + 1] = value + 1L;
        if (++size > slots.length >> 2) {
            grow();
        }
        return value;
    }

    private int find(long key) {
        long[] table = slots;
        int slot = (int) (((key ^ (key >>> 29)) * 0x9E3779B97F4A7C15L) >>> shift) << 1;
        while (table[slot + 1] != 0 && table[slot] != key) {
            slot = (slot + 2) & (table.length - 1);
        }
        return slot;
    }

    private void grow() {
        long[] old = slots;
        slots = new long[old.length * 2];
        shift--;
        for (int from = 0; from < old.length; from += 2) {
            if (old[from + 1] != 0) {
                int to = find(old[from]);
                slots[to] = old[from];
                slots[to + 1] = old[from + 1];
            }
        }
    }

    /** It doubles in one step, so this is what it needs for the size that it has, at the worst. */
    long bytes() {
        return 64L * size;
    }
}
