package dev.hypha.core.query.schema;

import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Execution;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.List;

/** Creates and drops typed tables. */
final class TableChanges {
    private final SchemaDraft draft;
    private final Execution execution;

    TableChanges(SchemaDraft draft, Execution execution) {
        this.draft = draft;
        this.execution = execution;
    }

    void create(TableDefinition table, boolean ifNotExists) {
        if (draft.table(table.name()) != null) {
            if (ifNotExists) {
                return;
            }
            throw new CypherException(
                    ErrorCode.EQUIVALENT_SCHEMA_RULE, "There is a table called " + table.name() + " already");
        }
        draft.tables.add(table);
        if (!table.primaryKey().isEmpty()) {
            new ConstraintChanges(draft, execution)
                    .create(
                            new ConstraintDefinition(
                                    SchemaDraft.keyName(table),
                                    ConstraintDefinition.Kind.KEY,
                                    table.entity(),
                                    table.name(),
                                    table.primaryKey(),
                                    null),
                            true);
        }
    }

    /** As in SQL and Kuzu, the rows go with the table, and so do its indexes and constraints. */
    void drop(String name, boolean ifExists) {
        TableDefinition table = draft.table(name);
        if (table == null) {
            if (ifExists) {
                return;
            }
            throw SchemaDraft.missing(
                    ErrorCode.SEMANTIC_ERROR,
                    "table",
                    name,
                    draft.tables.stream().map(TableDefinition::name));
        }
        for (TableDefinition other : draft.tables) {
            if (table.entity() == Entity.NODE
                    && other.ends().stream()
                            .anyMatch(ends ->
                                    ends.from().equals(name) || ends.to().equals(name))) {
                throw new CypherException(
                        ErrorCode.SEMANTIC_ERROR,
                        "The table " + other.name() + " refers to " + name + ". Drop it first");
            }
        }
        deleteRows(table);
        draft.tables.remove(table);
        draft.searchIndexes.removeIf(
                index -> index.entity() == table.entity() && index.labels().equals(List.of(name)));
        draft.indexes.removeIf(
                index -> index.entity() == table.entity() && index.label().equals(name));
        draft.constraints.removeIf(constraint ->
                constraint.entity() == table.entity() && constraint.label().equals(name));
    }

    private void deleteRows(TableDefinition table) {
        GraphWriter writer = execution.writes().graph();
        IdScan scan = writer.freeze().scan(table.entity(), table.name(), execution.tuning.batchSize());
        for (int part = 0; part < scan.parts(); part++) {
            for (int id : scan.read(part)) {
                writer.delete(table.entity(), id);
                execution.count(
                        table.entity() == Entity.NODE ? Counter.NODES_DELETED : Counter.RELATIONSHIPS_DELETED, 1);
            }
        }
    }
}
