package dev.hypha.cypher.schema;

import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.util.List;

/**
 * A label or relationship type with a declared shape. Its entities have no other properties than its columns.
 *
 * @param primaryKey empty for none; kept by a {@code KEY} constraint that is made and dropped with the table
 * @param ends the pairs of labels that a relationship table may connect; empty for a node table
 */
public record TableDefinition(
        String name, Entity entity, List<Field> fields, List<String> primaryKey, List<Ends> ends) {
    /** One declared property. {@code declared} is the type as the user spelled it, such as {@code INT64}. */
    public record Field(String name, String declared, CypherType type) {}

    /** The labels of a relationship's start and end nodes. */
    public record Ends(String from, String to) {}
}
