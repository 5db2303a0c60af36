package dev.hypha.cypher.value;

import java.util.AbstractMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A node or relationship that a procedure makes up and the graph does not hold. Inside a query it is the map of its
 * properties, which functions such as {@code labels()} and {@code startNode()} also take. It
 * reaches the user as a node or relationship with a negative id.
 */
public final class VirtualEntity extends AbstractMap<String, Object> {
    public final long id;

    /** The label or type. */
    public final String name;

    /** Null for a node. */
    public final @Nullable VirtualEntity start;

    public final @Nullable VirtualEntity end;

    private final Map<String, Object> properties;

    public VirtualEntity(
            long id,
            String name,
            @Nullable VirtualEntity start,
            @Nullable VirtualEntity end,
            Map<String, Object> properties) {
        this.id = id;
        this.name = name;
        this.start = start;
        this.end = end;
        this.properties = properties;
    }

    @Override
    public Set<Entry<String, Object>> entrySet() {
        return properties.entrySet();
    }
}
