package dev.hypha.cypher.schema;

import java.util.List;

/** Everything that is declared about one version of a graph. */
public record Schema(
        List<IndexDefinition> indexes,
        List<ConstraintDefinition> constraints,
        List<TableDefinition> tables,
        List<SearchIndexDefinition> searchIndexes) {
    public static final Schema EMPTY = new Schema(List.of(), List.of(), List.of());

    /** A schema without search indexes. */
    public Schema(List<IndexDefinition> indexes, List<ConstraintDefinition> constraints, List<TableDefinition> tables) {
        this(indexes, constraints, tables, List.of());
    }

    public Schema withIndexes(List<IndexDefinition> others) {
        return new Schema(others, constraints, tables, searchIndexes);
    }

    public Schema withSearchIndexes(List<SearchIndexDefinition> others) {
        return new Schema(indexes, constraints, tables, others);
    }
}
