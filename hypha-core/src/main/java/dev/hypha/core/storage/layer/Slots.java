package dev.hypha.core.storage.layer;

import org.jspecify.annotations.Nullable;

/** A copy-on-write array that covers only the range of indexes that have been set. */
public final class Slots<T> {
    private static final Slots<Object> EMPTY = new Slots<>(Edit.NONE, 0, new Object[0]);

    private final Edit owner;
    private final int first;
    private final @Nullable Object[] items;

    private Slots(Edit owner, int first, @Nullable Object[] items) {
        this.owner = owner;
        this.first = first;
        this.items = items;
    }

    @SuppressWarnings("unchecked") // It holds nothing.
    public static <T> Slots<T> empty() {
        return (Slots<T>) EMPTY;
    }

    /** No index below this one is set. */
    public int first() {
        return first;
    }

    /** No index from this one on is set. */
    public int end() {
        return first + items.length;
    }

    @SuppressWarnings("unchecked") // Only set() stores items.
    public @Nullable T get(int index) {
        int slot = index - first;
        return slot >= 0 && slot < items.length ? (T) items[slot] : null;
    }

    public Slots<T> set(Edit edit, int index, T item) {
        Slots<T> target = this;
        if (index < first || index >= end()) {
            target = widen(edit, index);
        } else if (owner != edit) {
            target = new Slots<>(edit, first, items.clone());
        }
        target.items[index - target.first] = item;
        return target;
    }

    private Slots<T> widen(Edit edit, int index) {
        if (items.length == 0) {
            return new Slots<>(edit, index, new Object[1]);
        }
        int spare = items.length / 2;
        int from = index < first ? Math.max(0, index - spare) : first;
        int to = index < first ? end() : index + 1 + spare;
        @Nullable Object[] wider = new Object[to - from];
        System.arraycopy(items, 0, wider, first - from, items.length);
        return new Slots<>(edit, from, wider);
    }
}
