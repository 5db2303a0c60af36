package dev.hypha.cypher.bound;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One bound statement. */
public sealed interface Statement {
    /**
     * A query. SHOW commands are queries too: they call the procedures {@code hypha.show.indexes}, {@code
     * .constraints}, {@code .functions}, {@code .procedures} and {@code .tables}.
     *
     * @param symbolCount one more than the highest symbol id
     * @param parameters the parameters that it reads, each with its first use
     * @param names the labels, types and keys that it reads and never writes, for warnings about unknown ones
     * @param keywords the clauses as they were written, such as MATCH, OPTIONAL, WITH and RETURN, at any depth
     */
    record Run(
            Query query,
            Mode mode,
            int symbolCount,
            Map<String, Position> parameters,
            List<NameUse> names,
            Set<Keyword> keywords)
            implements Statement {}

    /**
     * A name that the user did not give is made up from the definition.
     *
     * @param mayRepeatKeys true for TEXT and POINT, which Neo4j keeps beside a range index on the same property
     */
    record CreateIndex(IndexDefinition index, boolean mayRepeatKeys, boolean ifNotExists) implements Statement {}

    /**
     * A vector or full-text index. Its name and its map of options may read parameters.
     *
     * @param name null if the user gave none
     */
    record CreateSearchIndex(
            @Nullable Expression name,
            SearchForm form,
            Entity entity,
            List<String> labels,
            List<String> keys,
            Expression options,
            boolean ifNotExists)
            implements Statement {}

    /** The word before INDEX. The first two make the same kind of index, and spell its options differently. */
    enum SearchForm {
        VECTOR,
        HNSW,
        FULLTEXT
    }

    /** DROP INDEX. */
    record DropIndex(String name, boolean ifExists) implements Statement {}

    /** A name that the user did not give is made up from the definition. */
    record CreateConstraint(ConstraintDefinition constraint, boolean ifNotExists) implements Statement {}

    /** DROP CONSTRAINT. */
    record DropConstraint(String name, boolean ifExists) implements Statement {}

    /** CREATE NODE TABLE or CREATE REL TABLE. */
    record CreateTable(TableDefinition table, boolean ifNotExists) implements Statement {}

    /** DROP TABLE. */
    record DropTable(String name, boolean ifExists) implements Statement {}

    /** The statements that a script controls its transactions with. */
    enum Control implements Statement {
        BEGIN,
        COMMIT,
        ROLLBACK
    }

    /** What is wanted of a query: its rows, its plan, or both. */
    enum Mode {
        EXECUTE,
        EXPLAIN,
        PROFILE
    }

    /** A use of a label, relationship type or property key. */
    record NameUse(NameKind kind, String name, Position position) {}

    /** The three kinds of name that a graph knows. */
    enum NameKind {
        LABEL,
        TYPE,
        PROPERTY
    }

    /** The flags from which dispatch picks a way to run a query. */
    enum Keyword {
        MATCH,
        OPTIONAL,
        UNWIND,
        WITH,
        UNION,
        CALL,
        PROCEDURE,
        WRITING_PROCEDURE,
        LOAD_CSV,
        CREATE,
        MERGE,
        SET,
        REMOVE,
        DELETE,
        FOREACH,
        IN_TRANSACTIONS,
        RETURN
    }
}
