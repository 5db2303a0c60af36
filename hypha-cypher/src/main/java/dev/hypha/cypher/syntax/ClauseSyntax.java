package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.Position;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A clause as it was written. */
public sealed interface ClauseSyntax {
    Position position();

    /** MATCH or OPTIONAL MATCH. */
    record Match(List<PathSyntax> paths, @Nullable Term where, boolean optional, Position position)
            implements ClauseSyntax {}

    /** UNWIND. */
    record Unwind(Term list, Term.Name element, Position position) implements ClauseSyntax {}

    /** WITH. An ORDER BY, SKIP or LIMIT that stands alone is a {@code WITH *}. */
    record With(Projection projection, @Nullable Term where, Position position) implements ClauseSyntax {}

    /** RETURN. */
    record Return(Projection projection, Position position) implements ClauseSyntax {}

    /** FINISH. */
    record Finish(Position position) implements ClauseSyntax {}

    /**
     * {@code CALL (imports) { query }}.
     *
     * @param imports null if there are no parentheses, and empty with {@code importsAll} for {@code (*)}
     */
    record Call(
            @Nullable List<Term.Name> imports,
            boolean importsAll,
            QuerySyntax query,
            boolean optional,
            @Nullable Batching batching,
            Position position)
            implements ClauseSyntax {}

    /**
     * A call of a procedure.
     *
     * @param arguments null if there are no parentheses
     * @param yields empty if there is no YIELD, and with {@code yieldsAll} for {@code YIELD *}
     */
    record CallProcedure(
            String name,
            @Nullable List<Term> arguments,
            List<Yield> yields,
            boolean yieldsAll,
            @Nullable Term where,
            boolean optional,
            Position position)
            implements ClauseSyntax {}

    /** LOAD CSV. */
    record LoadCsv(Term url, boolean headers, @Nullable Character separator, Term.Name row, Position position)
            implements ClauseSyntax {}

    /** CREATE or INSERT. */
    record Create(List<PathSyntax> paths, Position position) implements ClauseSyntax {}

    /** MERGE, with the items of each ON CREATE and each ON MATCH. */
    record Merge(PathSyntax path, List<List<Edit>> onCreate, List<List<Edit>> onMatch, Position position)
            implements ClauseSyntax {}

    /** SET, or REMOVE if {@code remove}. */
    record Update(List<Edit> edits, boolean remove, Position position) implements ClauseSyntax {}

    /** DELETE. */
    record Delete(List<Term> targets, boolean detach, Position position) implements ClauseSyntax {}

    /** FOREACH. */
    record Foreach(Term.Name element, Term list, List<ClauseSyntax> body, Position position) implements ClauseSyntax {}

    /** What follows WITH or RETURN. {@code star} keeps every variable. */
    record Projection(
            boolean distinct,
            boolean star,
            List<Item> items,
            List<SortItem> order,
            @Nullable Term skip,
            @Nullable Term limit) {}

    /** One projected term. {@code name} is its alias or variable if {@code named}, and otherwise its text. */
    record Item(Term term, String name, boolean named, Position position) {}

    /** One key of an ORDER BY. */
    record SortItem(Term term, boolean descending) {}

    /** {@code output AS variable}. */
    record Yield(Term.Name output, Term.Name variable) {}

    /** IN TRANSACTIONS. */
    record Batching(@Nullable Term rows, Clause.OnError onError, Term.@Nullable Name status, Position position) {}

    /**
     * One item of SET or REMOVE: {@code target = value}, or {@code target += value} if {@code adds}.
     *
     * @param target a variable, a property, a subscript or a variable with labels
     * @param value null for labels and in REMOVE
     */
    record Edit(Term target, @Nullable Term value, boolean adds) {}
}
