package dev.hypha.core.query.schema;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A copy of a schema that one statement edits. Indexes of all kinds and constraints share one set of names. */
final class SchemaDraft {
    final List<IndexDefinition> indexes;
    final List<ConstraintDefinition> constraints;
    final List<TableDefinition> tables;
    final List<SearchIndexDefinition> searchIndexes;

    SchemaDraft(Schema schema) {
        this.indexes = new ArrayList<>(schema.indexes());
        this.constraints = new ArrayList<>(schema.constraints());
        this.tables = new ArrayList<>(schema.tables());
        this.searchIndexes = new ArrayList<>(schema.searchIndexes());
    }

    Schema toSchema() {
        return new Schema(
                List.copyOf(indexes), List.copyOf(constraints), List.copyOf(tables), List.copyOf(searchIndexes));
    }

    @Nullable
    IndexDefinition index(String name) {
        return find(indexes, index -> index.name().equals(name));
    }

    @Nullable
    IndexDefinition indexLike(IndexDefinition wanted) {
        return find(
                indexes,
                index -> index.entity() == wanted.entity()
                        && index.label().equals(wanted.label())
                        && index.keys().equals(wanted.keys()));
    }

    @Nullable
    ConstraintDefinition constraint(String name) {
        return find(constraints, constraint -> constraint.name().equals(name));
    }

    @Nullable
    TableDefinition table(String name) {
        return find(tables, table -> table.name().equals(name));
    }

    boolean hasIndex(String name) {
        return indexNames().anyMatch(name::equals);
    }

    Stream<String> indexNames() {
        return Stream.concat(
                indexes.stream().map(IndexDefinition::name),
                searchIndexes.stream().map(SearchIndexDefinition::name));
    }

    void requireFreeName(String name) {
        if (constraint(name) != null) {
            throw new CypherException(
                    ErrorCode.CONSTRAINT_NAME_TAKEN, "There is a constraint called " + name + " already");
        } else if (hasIndex(name)) {
            throw new CypherException(ErrorCode.INDEX_NAME_TAKEN, "There is an index called " + name + " already");
        }
    }

    /** The name of the constraint that is a table's primary key. */
    static String keyName(TableDefinition table) {
        return table.name() + "_primary_key";
    }

    static CypherException missing(ErrorCode code, String what, String name, Stream<String> known) {
        return new CypherException(
                code, "There is no " + what + " called " + name + Spelling.hint(name, known.toList()));
    }

    static <T> @Nullable T find(List<T> list, Predicate<T> test) {
        return list.stream().filter(test).findFirst().orElse(null);
    }
}
