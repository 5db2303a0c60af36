package dev.hypha.core.graph;

import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers about one version of a graph. All but the last are exact, so a plan may rely on them. */
public interface GraphStatistics {
    /** False if these are only {@linkplain Graph#estimates estimates}, on which no plan may rely. */
    default boolean isExact() {
        return true;
    }

    /** The nodes with a label or the relationships with a type; with null, all of them. */
    long count(Entity entity, @Nullable String label);

    /** The relationships of a type whose start node (or else end node) has a label. */
    long countEndpoints(String type, boolean start, String label);

    long countSelfLoops(String type);

    /** The labels or types that are in use. */
    List<String> labels(Entity entity);

    /** Every property key that has been written. */
    List<String> propertyKeys();

    /** An estimate of the number of different values that a label's or type's entities have for a key. */
    long distinctValues(Entity entity, String label, String key);
}
