package dev.hypha.cypher.bound;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.AggregateFunction;
import dev.hypha.cypher.function.ProcedureSignature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One step from rows to rows. WITH and RETURN are spelled out as the steps from {@link Let} to {@link Limit}. */
public sealed interface Clause {
    /** {@code paths} defines the path variables. An optional match that finds nothing sets its new symbols to null. */
    record Match(Pattern pattern, List<Assignment> paths, boolean optional) implements Clause {}

    /** One row for each element of a list. */
    record Unwind(Expression list, Symbol element) implements Clause {}

    /** Adds symbols, which do not read each other. Renaming a variable needs none: it keeps its symbol. */
    record Let(List<Assignment> assignments) implements Clause {}

    /**
     * One row for each group, holding only the keys, the results and, in a subquery, the imports. A key that is a plain
     * variable is assigned to its own symbol.
     */
    record Aggregate(List<Assignment> keys, List<Aggregation> aggregations) implements Clause {}

    /** One row for each combination of the keys, holding only the keys and, in a subquery, the imports. */
    record Distinct(List<Symbol> keys) implements Clause {}

    /** Keeps the rows for which the condition is true. */
    record Filter(Expression condition, Position position) implements Clause {}

    /** ORDER BY. */
    record Sort(List<SortKey> keys) implements Clause {}

    /** {@code count} reads no symbol. */
    record Skip(Expression count, Position position) implements Clause {}

    /** {@code count} reads no symbol. */
    record Limit(Expression count, Position position) implements Clause {}

    /**
     * The rows of each branch in turn; the first clause of its query. UNION without ALL adds a {@link Distinct}.
     *
     * @param outputs new symbols, one for each column; every branch lists its columns in this order
     */
    record Union(List<Query> branches, List<Symbol> outputs) implements Clause {}

    /**
     * Runs a query for each row. One with no columns passes each row on once; otherwise its columns' symbols join the
     * row. An optional call's columns have symbols that the query defines, never imported ones.
     *
     * @param imports exactly the symbols that the query reads and does not define
     */
    record Call(
            Query query,
            List<Symbol> imports,
            boolean optional,
            @Nullable Batching batching) implements Clause {}

    /**
     * Calls a procedure for each row.
     *
     * @param arguments one for each declared argument, with the defaults filled in
     */
    record CallProcedure(
            ProcedureSignature procedure,
            List<Expression> arguments,
            List<Yield> yields,
            boolean optional,
            Position position)
            implements Clause {}

    /** One row for each record of a file. {@code line} and {@code file} serve {@code linenumber()} and {@code file()}. */
    record LoadCsv(
            Expression url,
            boolean headers,
            @Nullable Character separator,
            Symbol row,
            Symbol line,
            Symbol file,
            Position position)
            implements Clause {}

    /** Makes the elements in order. Each may read the symbols of those before it. */
    record Create(List<Creation> elements, List<Assignment> paths) implements Clause {}

    /** For each row: the matches of {@code pattern} or, if there is none, {@code elements}, with the same symbols. */
    record Merge(
            Pattern pattern,
            List<Creation> elements,
            List<Assignment> paths,
            List<Change> onCreate,
            List<Change> onMatch)
            implements Clause {}

    /** SET or REMOVE. */
    record Update(List<Change> changes) implements Clause {}

    /** Deletes nodes, relationships and paths. */
    record Delete(List<Expression> targets, boolean detach, Position position) implements Clause {}

    /** Runs writing clauses for each element of a list, and passes each row on once. */
    record Foreach(Symbol element, Expression list, List<Clause> body) implements Clause {}

    /** One aggregate's result. */
    record Aggregation(
            Symbol symbol,
            AggregateFunction function,
            List<Expression> arguments,
            boolean distinct,
            Position position) {}

    /** One key of an ORDER BY. */
    record SortKey(Expression value, boolean descending) {}

    /** Names the procedure's output at {@code index}. */
    record Yield(int index, Symbol symbol) {}

    /** IN TRANSACTIONS. {@code rows} reads no symbol, and {@code status} is the variable of REPORT STATUS. */
    record Batching(
            Expression rows, OnError onError, @Nullable Symbol status, Position position) {}

    /** What IN TRANSACTIONS does after a batch fails. */
    enum OnError {
        FAIL,
        CONTINUE,
        BREAK
    }
}
