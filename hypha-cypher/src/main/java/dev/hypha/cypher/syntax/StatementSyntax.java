package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement as it was written. */
public sealed interface StatementSyntax {
    /** A query. */
    record Run(QuerySyntax query, Statement.Mode mode) implements StatementSyntax {}

    /**
     * A SHOW command.
     *
     * @param subject what is listed, in the plural and in lower case
     * @param arguments those of the procedure that lists it
     * @param kindFilter the condition that words such as {@code RANGE} in {@code SHOW RANGE INDEXES} stand for
     * @param yield its YIELD and WHERE; a {@code WITH *} if it has neither
     * @param brief whether it has no YIELD
     */
    record Show(
            String subject,
            List<Term> arguments,
            @Nullable Term kindFilter,
            ClauseSyntax.With yield,
            boolean brief,
            ClauseSyntax.@Nullable Return result,
            Statement.Mode mode)
            implements StatementSyntax {}

    /**
     * {@code CREATE INDEX}. The name is null if none was given, and so is the entity if only a label was.
     *
     * @param kind TEXT or POINT; null for a range index
     */
    record CreateIndex(
            @Nullable String name,
            @Nullable String kind,
            @Nullable Entity entity,
            String label,
            List<Term.Name> keys,
            boolean ifNotExists)
            implements StatementSyntax {}

    /**
     * {@code CREATE VECTOR INDEX}, {@code CREATE HNSW INDEX} or {@code CREATE FULLTEXT INDEX}. The name is null if none
     * was given, and so is the entity if only a label was.
     */
    record CreateSearchIndex(
            @Nullable Term name,
            Statement.SearchForm form,
            @Nullable Entity entity,
            List<String> labels,
            List<Term.Name> keys,
            Term options,
            boolean ifNotExists)
            implements StatementSyntax {}

    /** {@code CREATE CONSTRAINT}. The name is null if none was given. */
    record CreateConstraint(
            @Nullable String name,
            ConstraintDefinition.Kind kind,
            Entity entity,
            String label,
            List<Term.Name> keys,
            @Nullable CypherType type,
            boolean ifNotExists)
            implements StatementSyntax {}

    /** {@code CREATE NODE TABLE} or {@code CREATE REL TABLE}. {@code ends} holds each FROM and its TO in turn. */
    record CreateTable(
            Term.Name name,
            Entity entity,
            List<TableDefinition.Field> fields,
            List<Term.Name> primaryKey,
            List<Term.Name> ends,
            boolean ifNotExists)
            implements StatementSyntax {}

    /** A statement in which there is nothing to resolve: a DROP, BEGIN, COMMIT or ROLLBACK. */
    record Complete(Statement statement) implements StatementSyntax {}
}
