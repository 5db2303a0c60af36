package dev.hypha;

import java.util.Collections;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A relationship as it was when a query returned it. Two relationships are equal if they have the same id. */
public final class Relationship {
    private final long id;
    private final String type;
    private final long startId;
    private final long endId;
    private final Map<String, Object> properties;

    Relationship(long id, String type, long startId, long endId, Map<String, Object> properties) {
        this.id = id;
        this.type = type;
        this.startId = startId;
        this.endId = endId;
        this.properties = Collections.unmodifiableMap(properties);
    }

    /** What {@code id()} gives. After the relationship is deleted, another may get the same. */
    public long id() {
        return id;
    }

    public String type() {
        return type;
    }

    /** The id of the node that it leaves. */
    public long startId() {
        return startId;
    }

    /** The id of the node that it points to. */
    public long endId() {
        return endId;
    }

    public Map<String, Object> properties() {
        return properties;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Relationship relationship && relationship.id == id;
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
