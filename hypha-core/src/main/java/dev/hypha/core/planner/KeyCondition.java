package dev.hypha.core.planner;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.UnaryOperation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A condition of the form {@code subject operation value}, where the subject reads one unbound symbol and the value
 * reads only bound ones.
 *
 * @param index its place among the query graph's conditions
 * @param operation null for IS NOT NULL, which has no value
 */
record KeyCondition(
        int index,
        Expression subject,
        @Nullable BinaryOperation operation,
        @Nullable Expression value) {
    /** The untested conditions on a property or the id of a symbol. */
    static List<KeyCondition> on(Symbol symbol, PatternSearch search, Partial partial) {
        List<KeyCondition> found = new ArrayList<>();
        for (int index : search.graph.conditionsOf(symbol)) {
            Expression expression = search.graph.conditions.get(index).expression();
            if (partial.conditions.get(index)) {
                continue;
            }
            if (expression instanceof Expression.Unary unary && unary.operation() == UnaryOperation.IS_NOT_NULL) {
                found.add(new KeyCondition(index, unary.operand(), null, null));
            } else if (expression instanceof Expression.Or or) {
                addAlternatives(index, or, found);
            } else if (expression instanceof Expression.Binary binary) {
                found.add(new KeyCondition(index, binary.left(), binary.operation(), binary.right()));
                BinaryOperation mirrored = binary.operation().mirrored();
                if (mirrored != null) {
                    found.add(new KeyCondition(index, binary.right(), mirrored, binary.left()));
                }
            }
        }
        List<Expression> itself = List.of(new Expression.Variable(symbol));
        found.removeIf(key -> !Expressions.children(key.subject).equals(itself)
                || (key.value != null && !search.areBound(partial, Expressions.symbols(key.value))));
        return found;
    }

    /** {@code x = a OR x = b} is {@code x IN [a, b]}. */
    private static void addAlternatives(int index, Expression.Or or, List<KeyCondition> found) {
        Set<Expression> subjects = new HashSet<>();
        List<Expression> values = new ArrayList<>();
        for (Expression operand : or.operands()) {
            if (!(operand instanceof Expression.Binary binary) || binary.operation() != BinaryOperation.EQUAL) {
                return;
            }
            subjects.add(binary.left());
            values.add(binary.right());
        }
        if (subjects.size() == 1) {
            found.add(new KeyCondition(
                    index, subjects.iterator().next(), BinaryOperation.IN, new Expression.ListOf(values)));
        }
    }

    boolean isOnProperty(String key) {
        return subject instanceof Expression.Property property && property.key().equals(key);
    }
}
