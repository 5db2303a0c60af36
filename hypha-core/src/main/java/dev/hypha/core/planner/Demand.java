package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the clauses after each clause want from it: which symbols, and how much about its rows. */
final class Demand {
    /** How much the readers of some rows care about each single one. */
    enum Rows {
        /** Every row is wanted as a row of its own. */
        LISTED,
        /** Equal rows may come as one row with a multiplicity. */
        COUNTED,
        /** It does not matter how often a row comes, so long as it does. */
        DISTINCT
    }

    private final Map<Symbol, Integer> lastRead = new HashMap<>();
    private final Map<Symbol, Integer> lastCounted = new HashMap<>();
    private final Rows[] rowsAfter;

    Demand(List<Clause> clauses, List<Symbol> outputs, Rows atEnd, boolean rewrites) {
        rowsAfter = new Rows[clauses.size()];
        outputs.forEach(symbol -> lastRead.put(symbol, clauses.size()));
        Rows rows = atEnd;
        for (int i = clauses.size() - 1; i >= 0; i--) {
            rowsAfter[i] = rewrites ? rows : Rows.LISTED;
            Clause clause = clauses.get(i);
            List<Expression> expressions = Clauses.expressions(clause);
            rows = rowsBefore(clause, rows);
            if (rows != Rows.LISTED && !expressions.stream().allMatch(Expressions::isDeterministic)) {
                rows = Rows.LISTED;
            }
            if (rewrites && clause instanceof Clause.Aggregate aggregate) {
                noteCounted(aggregate, expressions, i);
            }
            int index = i;
            for (Expression expression : expressions) {
                Expressions.forEachSymbol(expression, symbol -> lastRead.putIfAbsent(symbol, index));
            }
        }
    }

    Rows rowsAfter(int clause) {
        return rowsAfter[clause];
    }

    /** Whether a later clause reads the symbol's value. */
    boolean reads(Symbol symbol, int clause) {
        return lastRead.getOrDefault(symbol, -1) > clause;
    }

    /** Whether a later clause counts the rows where the symbol is not null. */
    boolean counts(Symbol symbol, int clause) {
        return lastCounted.getOrDefault(symbol, -1) > clause;
    }

    /** The x of a plain {@code count(x)}, otherwise null. */
    static @Nullable Symbol countedSymbol(Clause.Aggregation call) {
        return call.function().name().equals("count")
                        && !call.distinct()
                        && !call.arguments().isEmpty()
                        && call.arguments().getFirst() instanceof Expression.Variable variable
                ? variable.symbol()
                : null;
    }

    private void noteCounted(Clause.Aggregate aggregate, List<Expression> expressions, int index) {
        for (Clause.Aggregation call : aggregate.aggregations()) {
            Symbol counted = countedSymbol(call);
            if (counted != null) {
                lastCounted.putIfAbsent(counted, index);
                expressions.remove(call.arguments().getFirst());
            }
        }
    }

    private static Rows rowsBefore(Clause clause, Rows after) {
        return switch (clause) {
            case Clause.Match _, Clause.Unwind _, Clause.Let _, Clause.Filter _ -> after;
            case Clause.Distinct _ -> Rows.DISTINCT;
            case Clause.Aggregate aggregate -> {
                Rows rows = Rows.DISTINCT;
                for (Clause.Aggregation call : aggregate.aggregations()) {
                    String name = call.function().name();
                    if (call.distinct() || name.equals("min") || name.equals("max")) {
                        continue;
                    } else if (!name.equals("count") && !name.equals("sum") && !name.equals("avg")) {
                        yield Rows.LISTED;
                    }
                    rows = Rows.COUNTED;
                }
                yield rows;
            }
            default -> Rows.LISTED;
        };
    }
}
