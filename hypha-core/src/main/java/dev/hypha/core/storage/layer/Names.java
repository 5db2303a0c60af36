package dev.hypha.core.storage.layer;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A copy-on-write map from labels, types or keys, in the order in which they were added. */
public final class Names<T> {
    private static final Names<Object> EMPTY = new Names<>(Edit.NONE, new LinkedHashMap<>());

    private final Edit owner;
    private final Map<String, T> entries;

    private Names(Edit owner, Map<String, T> entries) {
        this.owner = owner;
        this.entries = entries;
    }

    @SuppressWarnings("unchecked") // It holds nothing.
    public static <T> Names<T> empty() {
        return (Names<T>) EMPTY;
    }

    public @Nullable T get(String name) {
        return entries.get(name);
    }

    public T getOrDefault(String name, T otherwise) {
        return entries.getOrDefault(name, otherwise);
    }

    /** For reading only. */
    public Set<String> names() {
        return entries.keySet();
    }

    /** For reading only. */
    public Set<Map.Entry<String, T>> entries() {
        return entries.entrySet();
    }

    public Names<T> put(Edit edit, String name, T value) {
        Names<T> target = owner == edit ? this : new Names<>(edit, new LinkedHashMap<>(entries));
        target.entries.put(name, value);
        return target;
    }
}
