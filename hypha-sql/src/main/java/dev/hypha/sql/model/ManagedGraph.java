package dev.hypha.sql.model;

import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Map;

/**
 * A graph in tables that Hypha makes.
 *
 * <pre>
 * {name}_nodes  (id, labels, properties)
 * {name}_edges  (id, type, start_id, end_id, properties)   indexed by (start_id, type, end_id), (end_id, type, start_id), (type)
 * {name}_labels (label, node_id)                           SQLite only
 * </pre>
 *
 * In PostgreSQL {@code labels} is a {@code text[]} with a GIN index and {@code properties} is {@code jsonb}. In SQLite
 * both are JSON text, with each label written by {@link ValueJson#name}.
 *
 * @param types every type that each property has had, so that SQL need not test the type of each value
 */
public record ManagedGraph(String name, Schema schema, Map<Property, SqlType> types) implements GraphModel {
    /** A key on the entities that have a label or type or, if {@code label} is empty, on all entities of a kind. */
    public record Property(Entity entity, String label, String key) {}

    public String table(Entity entity) {
        return name + (entity == Entity.NODE ? "_nodes" : "_edges");
    }

    public List<String> tables(Product product) {
        return product == Product.SQLITE
                ? List.of(table(Entity.NODE), table(Entity.RELATIONSHIP), labelTable())
                : List.of(table(Entity.NODE), table(Entity.RELATIONSHIP));
    }

    public String labelTable() {
        return name + "_labels";
    }
}
