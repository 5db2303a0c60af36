package dev.hypha.sql.translate;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.value.Entity;
import java.util.List;

/** Judges where a pattern is best begun, for recursive queries and for a database that joins in the written order. */
final class Starts {
    /** The best comes first. */
    enum Rank {
        BY_ID,
        BY_INDEX,
        BY_PROPERTY,
        BY_LABEL,
        ANY
    }

    private final Rows rows;
    private final List<Expression> conditions;

    Starts(Rows rows, List<Expression> conditions) {
        this.rows = rows;
        this.conditions = conditions;
    }

    /** {@code labels} are the node's labels or the relationship's types. */
    Rank rank(Symbol symbol, Entity entity, List<String> labels) {
        Rank best = labels.isEmpty() ? Rank.ANY : Rank.BY_LABEL;
        for (Expression condition : conditions) {
            if (condition instanceof Expression.Binary test && narrows(test.operation())) {
                for (Rank rank : List.of(
                        rank(test.left(), test.right(), symbol, entity, labels),
                        rank(test.right(), test.left(), symbol, entity, labels))) {
                    best = rank.compareTo(best) < 0 ? rank : best;
                }
            }
        }
        return best;
    }

    private Rank rank(Expression side, Expression other, Symbol symbol, Entity entity, List<String> labels) {
        Expression variable = new Expression.Variable(symbol);
        if (!Expressions.symbols(other).stream().allMatch(rows::has)) {
            return Rank.ANY;
        } else if (side instanceof Expression.Property property
                && property.subject().equals(variable)) {
            return rows.context.tables(entity).stream()
                            .anyMatch(table ->
                                    table instanceof ManagedTable managed && managed.isIndexed(property.key(), labels))
                    ? Rank.BY_INDEX
                    : Rank.BY_PROPERTY;
        }
        boolean byId = side.equals(variable)
                || (side instanceof Expression.Call call
                        && call.function().name().equals("id")
                        && call.arguments().equals(List.of(variable)));
        return byId ? Rank.BY_ID : Rank.ANY;
    }

    private static boolean narrows(BinaryOperation operation) {
        return switch (operation) {
            case EQUAL, IN, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL, STARTS_WITH -> true;
            default -> false;
        };
    }
}
