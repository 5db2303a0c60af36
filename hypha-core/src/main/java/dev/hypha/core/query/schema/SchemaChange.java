package dev.hypha.core.query.schema;

import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.runtime.Execution;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;

/** Carries out the statements that create and drop indexes, constraints and tables. */
public final class SchemaChange {
    private SchemaChange() {}

    public static void apply(Statement statement, Execution execution) {
        GraphWriter writer = execution.writes().graph();
        Schema before = writer.schema();
        SchemaDraft draft = new SchemaDraft(before);
        edit(draft, statement, execution);
        Schema after = draft.toSchema();
        if (!after.equals(before)) {
            writer.setSchema(after);
        }
        writer.validate();
        for (SearchIndexDefinition index : after.searchIndexes()) {
            if (!before.searchIndexes().contains(index)) {
                writer.search(index.name()).prepare(execution::check);
            }
        }
    }

    private static void edit(SchemaDraft draft, Statement statement, Execution execution) {
        IndexChanges indexes = new IndexChanges(draft, execution);
        ConstraintChanges constraints = new ConstraintChanges(draft, execution);
        TableChanges tables = new TableChanges(draft, execution);
        switch (statement) {
            case Statement.CreateIndex create -> indexes.create(create);
            case Statement.CreateSearchIndex create -> indexes.create(create);
            case Statement.DropIndex drop -> indexes.drop(drop.name(), drop.ifExists());
            case Statement.CreateConstraint create -> constraints.create(create.constraint(), create.ifNotExists());
            case Statement.DropConstraint drop -> constraints.drop(drop.name(), drop.ifExists());
            case Statement.CreateTable create -> tables.create(create.table(), create.ifNotExists());
            case Statement.DropTable drop -> tables.drop(drop.name(), drop.ifExists());
            case Statement.Run _, Statement.Control _ -> throw new IllegalArgumentException("Not a schema change");
        }
    }
}
