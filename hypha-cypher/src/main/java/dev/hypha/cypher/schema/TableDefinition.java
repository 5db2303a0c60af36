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
    public record Field(String name, String declared, CypherType type) {
        /** A list of floats with a fixed length, which is always declared as this word and the length in brackets. */
        public static final String VECTOR = "FLOAT_VECTOR";

        /** The length of a vector column, or 0 for any other. */
        public int dimensions() {
            return declared.startsWith(VECTOR)
                    ? Integer.parseInt(declared, VECTOR.length() + 1, declared.length() - 1, 10)
                    : 0;
        }
    }

    /** The labels of a relationship's start and end nodes. */
    public record Ends(String from, String to) {}
}
