package dev.hypha;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A node as it was when a query returned it. Two nodes are equal if they have the same id. */
public final class Node {
    private final long id;
    private final List<String> labels;
    private final Map<String, Object> properties;

    Node(long id, List<String> labels, Map<String, Object> properties) {
        this.id = id;
        this.labels = List.copyOf(labels);
        this.properties = Collections.unmodifiableMap(properties);
    }

    /** What {@code id()} gives. After the node is deleted, another may get the same. */
    public long id() {
        return id;
    }

    public List<String> labels() {
        return labels;
    }

    public Map<String, Object> properties() {
        return properties;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Node node && node.id == id;
    }

    @Override
    public int hashCode() {
        return Long.hashCode(id);
    }

    @Override
    public String toString() {
        return DisplayText.of(this);
    }
}
