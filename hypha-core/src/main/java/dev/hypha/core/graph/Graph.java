package dev.hypha.core.graph;

import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** One version of a graph. Unless it is a {@link GraphWriter} it never changes, and threads may share it. */
public interface Graph {
    Schema schema();

    GraphStatistics statistics();

    /** The numbers to plan by, for a graph whose exact ones are not cheap. */
    default GraphStatistics estimates() {
        return statistics();
    }

    /**
     * All the nodes with a label or relationships with a type.
     *
     * @param label null for all of them
     * @param partSize the most ids that one part may hold
     */
    IdScan scan(Entity entity, @Nullable String label, int partSize);

    /** Whether the id is that of an entity that has not been deleted. Any number may be asked about. */
    boolean exists(Entity entity, int id);

    /** For each of the first {@code count} ids, whether it has the label or, if it is a relationship, the type. */
    boolean[] hasLabel(Entity entity, String label, int[] ids, int count);

    /** One property of each of the first {@code count} ids. */
    Vector property(Entity entity, String key, int[] ids, int count);

    /** Whether an entity exists and has the label or type. */
    boolean isMember(Entity entity, String label, int id);

    @Nullable
    Object property(Entity entity, String key, int id);

    /** The start node (or else the end node) of each of the first {@code count} relationships. */
    int[] endpoints(boolean start, int[] relationships, int count);

    List<String> labels(int node);

    String type(int relationship);

    Map<String, Object> properties(Entity entity, int id);

    /** The relationships with any of some distinct types, or with any type if there are none. Cheap to call. */
    Adjacency adjacency(List<String> types, Direction direction);

    /** One of the schema's indexes. Cheap to call. */
    IndexReader index(IndexDefinition index);

    /** Whether its schema may hold search indexes. */
    default boolean supportsSearch() {
        return false;
    }

    /** One of the schema's search indexes. Cheap to call. */
    default SearchReader search(String name) {
        throw new IllegalArgumentException("The schema has no search index named " + name);
    }

    /** Keeps its files readable until a matching {@link #release}. The caller must have it from one that holds it. */
    default void hold() {}

    /** Lets a file that only old versions use be given back. Without this, the garbage collector does that later. */
    default void release() {}

    /** Whether this object stands for one version for good, so that threads and later statements may share its reads. */
    default boolean isShared() {
        return false;
    }
}
