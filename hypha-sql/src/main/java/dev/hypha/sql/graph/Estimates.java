package dev.hypha.sql.graph;

import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;

/** Numbers to plan by that cost no query. Nothing is known about how labels and types go together. */
public abstract class Estimates implements GraphStatistics {
    private static final int ROWS_PER_VALUE = 10;

    private final Schema schema;

    protected Estimates(Schema schema) {
        this.schema = schema;
    }

    @Override
    public final boolean isExact() {
        return false;
    }

    @Override
    public final long countEndpoints(String type, boolean start, String label) {
        double share = (double) count(Entity.NODE, label) / (double) Math.max(1, count(Entity.NODE, null));
        return (long) (share * (double) count(Entity.RELATIONSHIP, type));
    }

    @Override
    public final long countSelfLoops(String type) {
        return 0;
    }

    /** A key that has an index of its own is taken for an identifier. */
    @Override
    public final long distinctValues(Entity entity, String label, String key) {
        boolean indexed = schema.indexes().stream()
                .anyMatch(index -> index.entity() == entity
                        && index.label().equals(label)
                        && index.keys().equals(List.of(key)));
        return Math.max(1, count(entity, label) / (indexed ? 1 : ROWS_PER_VALUE));
    }
}
