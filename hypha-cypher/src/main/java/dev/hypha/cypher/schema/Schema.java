package dev.hypha.cypher.schema;

import java.util.List;

/** Everything that is declared about one version of a graph. */
public record Schema(
        List<IndexDefinition> indexes, List<ConstraintDefinition> constraints, List<TableDefinition> tables) {
    public static final Schema EMPTY = new Schema(List.of(), List.of(), List.of());
}
