package dev.hypha.sql.translate;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/**
 * What the rest of a query wants of a pattern's matches.
 *
 * @param read the symbols that are read after the pattern
 * @param countsRows false if it makes no difference how often a row comes, as before DISTINCT
 */
record Need(Set<Symbol> read, boolean countsRows) {
    /** After the clause at {@code index}. {@code countsResult} says whether repeats matter in the query's own result. */
    static Need after(Query query, int index, boolean countsResult) {
        List<Clause> rest = query.clauses().subList(index + 1, query.clauses().size());
        return new Need(readBy(new Query(rest, query.columns())), countsRows(rest, countsResult));
    }

    static Set<Symbol> readBy(Query query) {
        Set<Symbol> read = new LinkedHashSet<>();
        Clauses.expressions(query).forEach(expression -> Expressions.forEachSymbol(expression, read::add));
        return read;
    }

    private static boolean countsRows(List<Clause> rest, boolean countsResult) {
        for (Clause clause : rest) {
            if (!Clauses.expressions(clause).stream().allMatch(Expressions::isDeterministic)) {
                return true;
            } else if (clause instanceof Clause.Distinct) {
                return false;
            } else if (clause instanceof Clause.Aggregate aggregate) {
                return !aggregate.aggregations().stream()
                        .allMatch(call -> call.distinct()
                                || Set.of("min", "max").contains(call.function().name()));
            } else if (!(clause instanceof Clause.Let
                    || clause instanceof Clause.Filter
                    || clause instanceof Clause.Match)) {
                return true;
            }
        }
        return countsResult;
    }
}
