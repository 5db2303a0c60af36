package dev.hypha.core.query;

import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.procedure.IndexOptions;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Execution;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Carries out the statements that create and drop indexes, constraints and tables. */
final class SchemaChange {
    private final Execution execution;
    private final GraphWriter writer;
    private final List<IndexDefinition> indexes;
    private final List<ConstraintDefinition> constraints;
    private final List<TableDefinition> tables;
    private final List<SearchIndexDefinition> searchIndexes;

    SchemaChange(Execution execution) {
        this.execution = execution;
        this.writer = execution.writes().graph();
        this.indexes = new ArrayList<>(writer.schema().indexes());
        this.constraints = new ArrayList<>(writer.schema().constraints());
        this.tables = new ArrayList<>(writer.schema().tables());
        this.searchIndexes = new ArrayList<>(writer.schema().searchIndexes());
    }

    void apply(Statement statement) {
        switch (statement) {
            case Statement.CreateIndex create -> createIndex(create);
            case Statement.CreateSearchIndex create -> createSearchIndex(create);
            case Statement.DropIndex drop -> dropIndex(drop.name(), drop.ifExists());
            case Statement.CreateConstraint create -> createConstraint(create.constraint(), create.ifNotExists());
            case Statement.DropConstraint drop -> dropConstraint(drop.name(), drop.ifExists());
            case Statement.CreateTable create -> createTable(create.table(), create.ifNotExists());
            case Statement.DropTable drop -> dropTable(drop.name(), drop.ifExists());
            case Statement.Run _, Statement.Control _ -> throw new IllegalArgumentException("Not a schema change");
        }
        Schema before = writer.schema();
        Schema schema = new Schema(
                List.copyOf(indexes), List.copyOf(constraints), List.copyOf(tables), List.copyOf(searchIndexes));
        if (!schema.equals(before)) {
            writer.setSchema(schema);
        }
        writer.validate();
        for (SearchIndexDefinition index : searchIndexes) {
            if (!before.searchIndexes().contains(index)) {
                writer.search(index.name()).prepare(execution::check);
            }
        }
    }

    private void createSearchIndex(Statement.CreateSearchIndex create) {
        if (!writer.supportsSearch()) {
            throw new CypherException(
                    ErrorCode.SEMANTIC_ERROR,
                    create.form() + " indexes need an embedded database, and this graph is in a SQL database."
                            + (create.form() == Statement.SearchForm.FULLTEXT
                                    ? ""
                                    : " ORDER BY with <-> or <=> needs no index"));
        }
        SearchIndexDefinition.Method method =
                IndexOptions.read(create.form(), execution.constant(create.options()), declaredDimensions(create));
        SearchIndexDefinition same = find(
                searchIndexes,
                other -> other.entity() == create.entity()
                        && Set.copyOf(other.labels()).equals(Set.copyOf(create.labels()))
                        && other.keys().equals(create.keys())
                        && ranksAlike(other.method(), method));
        String name = searchIndexName(create, method);
        if (create.ifNotExists() && (same != null || hasIndex(name))) {
            return;
        } else if (same != null) {
            throw new CypherException(
                    same.name().equals(name) ? ErrorCode.EQUIVALENT_SCHEMA_RULE : ErrorCode.INDEX_ALREADY_EXISTS,
                    "The index " + same.name() + " is on the same properties already");
        }
        requireFreeName(name);
        searchIndexes.add(new SearchIndexDefinition(name, create.entity(), create.labels(), create.keys(), method));
        execution.count(Counter.INDEXES_ADDED, 1);
    }

    private static boolean ranksAlike(SearchIndexDefinition.Method one, SearchIndexDefinition.Method other) {
        return (one instanceof SearchIndexDefinition.Hnsw first && other instanceof SearchIndexDefinition.Hnsw second)
                ? first.metric() == second.metric()
                : one.equals(other);
    }

    private int declaredDimensions(Statement.CreateSearchIndex create) {
        TableDefinition table = table(create.labels().getFirst());
        TableDefinition.Field field = table == null || table.entity() != create.entity()
                ? null
                : find(table.fields(), each -> each.name().equals(create.keys().getFirst()));
        return field == null ? 0 : field.dimensions();
    }

    private String searchIndexName(Statement.CreateSearchIndex create, SearchIndexDefinition.Method method) {
        Expression written = create.name();
        if (written != null) {
            Object value = execution.constant(written);
            if (value instanceof String name && !name.isEmpty()) {
                return name;
            }
            throw CypherException.argument("An index needs a name, but got " + Values.describeWithType(value));
        }
        String stem = String.join(
                "_",
                method.type().toLowerCase(Locale.ROOT),
                String.join("_", create.labels()),
                String.join("_", create.keys()));
        String name = stem;
        for (int number = 2; hasIndex(name) || constraint(name) != null; number++) {
            name = stem + "_" + number;
        }
        return name;
    }

    private boolean hasIndex(String name) {
        return indexNames().anyMatch(name::equals);
    }

    private Stream<String> indexNames() {
        return Stream.concat(
                indexes.stream().map(IndexDefinition::name),
                searchIndexes.stream().map(SearchIndexDefinition::name));
    }

    private void createIndex(Statement.CreateIndex create) {
        IndexDefinition index = create.index();
        IndexDefinition same = create.mayRepeatKeys() ? find(indexes, index::equals) : indexLike(index);
        if (create.ifNotExists() && (same != null || hasIndex(index.name()))) {
            return;
        } else if (same != null) {
            throw new CypherException(
                    same.name().equals(index.name())
                            ? ErrorCode.EQUIVALENT_SCHEMA_RULE
                            : constraint(same.name()) == null
                                    ? ErrorCode.INDEX_ALREADY_EXISTS
                                    : ErrorCode.CONSTRAINT_ALREADY_EXISTS,
                    "The index " + same.name() + " is on the same properties already");
        }
        requireFreeName(index.name());
        indexes.add(index);
        execution.count(Counter.INDEXES_ADDED, 1);
    }

    private void dropIndex(String name, boolean ifExists) {
        if (constraint(name) != null) {
            throw new CypherException(
                    ErrorCode.INDEX_DROP_FAILED, "The index " + name + " belongs to a constraint. Use DROP CONSTRAINT");
        } else if (indexes.remove(index(name))
                || searchIndexes.removeIf(index -> index.name().equals(name))) {
            execution.count(Counter.INDEXES_REMOVED, 1);
        } else if (!ifExists) {
            throw missing(ErrorCode.INDEX_DROP_FAILED, "index", name, indexNames());
        }
    }

    /** A plain index on the same properties gives way to the constraint's own, so that an imported key can be unique. */
    private void createConstraint(ConstraintDefinition constraint, boolean ifNotExists) {
        ConstraintDefinition same = constraints.stream()
                .filter(other -> other.entity() == constraint.entity()
                        && other.label().equals(constraint.label())
                        && other.keys().equals(constraint.keys())
                        && (other.kind() == constraint.kind() || (other.ownsIndex() && constraint.ownsIndex())))
                .findFirst()
                .orElse(null);
        boolean equivalent =
                same != null && same.kind() == constraint.kind() && Objects.equals(same.type(), constraint.type());
        if (ifNotExists && (equivalent || constraint(constraint.name()) != null)) {
            return;
        } else if (same != null) {
            throw new CypherException(
                    same.equals(constraint) ? ErrorCode.EQUIVALENT_SCHEMA_RULE : ErrorCode.CONSTRAINT_ALREADY_EXISTS,
                    "The constraint " + same.name() + " is on the same properties already");
        }
        requireFreeName(constraint.name());
        if (constraint.ownsIndex()) {
            IndexDefinition own =
                    new IndexDefinition(constraint.name(), constraint.entity(), constraint.label(), constraint.keys());
            indexes.remove(indexLike(own));
            indexes.add(own);
        }
        constraints.add(constraint);
        execution.count(Counter.CONSTRAINTS_ADDED, 1);
    }

    private void dropConstraint(String name, boolean ifExists) {
        if (tables.stream()
                .anyMatch(
                        table -> !table.primaryKey().isEmpty() && keyName(table).equals(name))) {
            throw new CypherException(
                    ErrorCode.CONSTRAINT_DROP_FAILED,
                    "The constraint " + name + " is a table's primary key. Use DROP TABLE");
        } else if (constraints.remove(constraint(name))) {
            indexes.remove(index(name));
            execution.count(Counter.CONSTRAINTS_REMOVED, 1);
        } else if (!ifExists) {
            throw missing(
                    ErrorCode.CONSTRAINT_DROP_FAILED,
                    "constraint",
                    name,
                    constraints.stream().map(ConstraintDefinition::name));
        }
    }

    private void createTable(TableDefinition table, boolean ifNotExists) {
        if (table(table.name()) != null) {
            if (ifNotExists) {
                return;
            }
            throw new CypherException(
                    ErrorCode.EQUIVALENT_SCHEMA_RULE, "There is a table called " + table.name() + " already");
        }
        tables.add(table);
        if (!table.primaryKey().isEmpty()) {
            createConstraint(
                    new ConstraintDefinition(
                            keyName(table),
                            ConstraintDefinition.Kind.KEY,
                            table.entity(),
                            table.name(),
                            table.primaryKey(),
                            null),
                    true);
        }
    }

    /** As in SQL and Kuzu, the rows go with the table, and so do its indexes and constraints. */
    private void dropTable(String name, boolean ifExists) {
        TableDefinition table = table(name);
        if (table == null) {
            if (ifExists) {
                return;
            }
            throw missing(
                    ErrorCode.SEMANTIC_ERROR, "table", name, tables.stream().map(TableDefinition::name));
        }
        for (TableDefinition other : tables) {
            if (table.entity() == Entity.NODE
                    && other.ends().stream()
                            .anyMatch(ends ->
                                    ends.from().equals(name) || ends.to().equals(name))) {
                throw new CypherException(
                        ErrorCode.SEMANTIC_ERROR,
                        "The table " + other.name() + " refers to " + name + ". Drop it first");
            }
        }
        IdScan scan = writer.freeze().scan(table.entity(), name, execution.tuning.batchSize());
        for (int part = 0; part < scan.parts(); part++) {
            for (int id : scan.read(part)) {
                writer.delete(table.entity(), id);
                execution.count(
                        table.entity() == Entity.NODE ? Counter.NODES_DELETED : Counter.RELATIONSHIPS_DELETED, 1);
            }
        }
        tables.remove(table);
        searchIndexes.removeIf(
                index -> index.entity() == table.entity() && index.labels().equals(List.of(name)));
        indexes.removeIf(
                index -> index.entity() == table.entity() && index.label().equals(name));
        constraints.removeIf(constraint ->
                constraint.entity() == table.entity() && constraint.label().equals(name));
    }

    private static String keyName(TableDefinition table) {
        return table.name() + "_primary_key";
    }

    private void requireFreeName(String name) {
        if (constraint(name) != null) {
            throw new CypherException(
                    ErrorCode.CONSTRAINT_NAME_TAKEN, "There is a constraint called " + name + " already");
        } else if (hasIndex(name)) {
            throw new CypherException(ErrorCode.INDEX_NAME_TAKEN, "There is an index called " + name + " already");
        }
    }

    private static CypherException missing(ErrorCode code, String what, String name, Stream<String> known) {
        return new CypherException(
                code, "There is no " + what + " called " + name + Spelling.hint(name, known.toList()));
    }

    private @Nullable IndexDefinition indexLike(IndexDefinition wanted) {
        return find(
                indexes,
                index -> index.entity() == wanted.entity()
                        && index.label().equals(wanted.label())
                        && index.keys().equals(wanted.keys()));
    }

    private @Nullable IndexDefinition index(String name) {
        return find(indexes, index -> index.name().equals(name));
    }

    private @Nullable ConstraintDefinition constraint(String name) {
        return find(constraints, constraint -> constraint.name().equals(name));
    }

    private @Nullable TableDefinition table(String name) {
        return find(tables, table -> table.name().equals(name));
    }

    private static <T> @Nullable T find(List<T> list, Predicate<T> test) {
        return list.stream().filter(test).findFirst().orElse(null);
    }
}
