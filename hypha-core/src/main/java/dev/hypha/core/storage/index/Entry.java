package dev.hypha.core.storage.index;

import dev.hypha.cypher.value.Values;
import org.jspecify.annotations.Nullable;

/** An entity's id with its values for the keys of an index. */
final class Entry implements Comparable<Entry> {
    final Object[] key;
    final int id;

    Entry(Object[] key, int id) {
        this.key = key;
        this.id = id;
    }

    /** Compares the start of this entry's key with some values. */
    int compareKey(@Nullable Object[] values) {
        for (int i = 0; i < values.length; i++) {
            int order = key[i] instanceof Long own && values[i] instanceof Long other
                    ? Long.compare(own, other)
                    : Values.order(key[i], values[i]);
            if (order != 0) {
                return order;
            }
        }
        return 0;
    }

    @Override
    public int compareTo(Entry other) {
        int order = compareKey(other.key);
        return order != 0 ? order : Integer.compare(id, other.id);
    }
}
