package dev.hypha.core.query.schema;

import dev.hypha.core.procedure.IndexOptions;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Execution;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Values;
import java.util.Locale;
import java.util.Set;

/** Creates and drops range, vector and full-text indexes. */
final class IndexChanges {
    private final SchemaDraft draft;
    private final Execution execution;

    IndexChanges(SchemaDraft draft, Execution execution) {
        this.draft = draft;
        this.execution = execution;
    }

    void create(Statement.CreateIndex create) {
        IndexDefinition index = create.index();
        IndexDefinition same =
                create.mayRepeatKeys() ? SchemaDraft.find(draft.indexes, index::equals) : draft.indexLike(index);
        if (create.ifNotExists() && (same != null || draft.hasIndex(index.name()))) {
            return;
        } else if (same != null) {
            throw new CypherException(
                    same.name().equals(index.name())
                            ? ErrorCode.EQUIVALENT_SCHEMA_RULE
                            : draft.constraint(same.name()) == null
                                    ? ErrorCode.INDEX_ALREADY_EXISTS
                                    : ErrorCode.CONSTRAINT_ALREADY_EXISTS,
                    "The index " + same.name() + " is on the same properties already");
        }
        draft.requireFreeName(index.name());
        draft.indexes.add(index);
        execution.count(Counter.INDEXES_ADDED, 1);
    }

    void create(Statement.CreateSearchIndex create) {
        if (!execution.writes().graph().supportsSearch()) {
            throw new CypherException(
                    ErrorCode.SEMANTIC_ERROR,
                    create.form() + " indexes need an embedded database, and this graph is in a SQL database."
                            + (create.form() == Statement.SearchForm.FULLTEXT
                                    ? ""
                                    : " ORDER BY with <-> or <=> needs no index"));
        }
        SearchIndexDefinition.Method method =
                IndexOptions.read(create.form(), execution.constant(create.options()), declaredDimensions(create));
        SearchIndexDefinition same = SchemaDraft.find(
                draft.searchIndexes,
                other -> other.entity() == create.entity()
                        && Set.copyOf(other.labels()).equals(Set.copyOf(create.labels()))
                        && other.keys().equals(create.keys())
                        && ranksAlike(other.method(), method));
        String name = searchIndexName(create, method);
        if (create.ifNotExists() && (same != null || draft.hasIndex(name))) {
            return;
        } else if (same != null) {
            throw new CypherException(
                    same.name().equals(name) ? ErrorCode.EQUIVALENT_SCHEMA_RULE : ErrorCode.INDEX_ALREADY_EXISTS,
                    "The index " + same.name() + " is on the same properties already");
        }
        draft.requireFreeName(name);
        draft.searchIndexes.add(
                new SearchIndexDefinition(name, create.entity(), create.labels(), create.keys(), method));
        execution.count(Counter.INDEXES_ADDED, 1);
    }

    private static boolean ranksAlike(SearchIndexDefinition.Method one, SearchIndexDefinition.Method other) {
        return (one instanceof SearchIndexDefinition.Hnsw first && other instanceof SearchIndexDefinition.Hnsw second)
                ? first.metric() == second.metric()
                : one.equals(other);
    }

    private int declaredDimensions(Statement.CreateSearchIndex create) {
        TableDefinition table = draft.table(create.labels().getFirst());
        TableDefinition.Field field = table == null || table.entity() != create.entity()
                ? null
                : SchemaDraft.find(
                        table.fields(), each -> each.name().equals(create.keys().getFirst()));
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
        for (int number = 2; draft.hasIndex(name) || draft.constraint(name) != null; number++) {
            name = stem + "_" + number;
        }
        return name;
    }

    void drop(String name, boolean ifExists) {
        if (draft.constraint(name) != null) {
            throw new CypherException(
                    ErrorCode.INDEX_DROP_FAILED, "The index " + name + " belongs to a constraint. Use DROP CONSTRAINT");
        } else if (draft.indexes.remove(draft.index(name))
                || draft.searchIndexes.removeIf(index -> index.name().equals(name))) {
            execution.count(Counter.INDEXES_REMOVED, 1);
        } else if (!ifExists) {
            throw SchemaDraft.missing(ErrorCode.INDEX_DROP_FAILED, "index", name, draft.indexNames());
        }
    }
}
