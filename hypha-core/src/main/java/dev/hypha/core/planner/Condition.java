package dev.hypha.core.planner;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.UnaryOperation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One condition of a query graph.
 *
 * @param symbols every symbol that it reads
 * @param mayFail whether evaluating it might be an error
 */
record Condition(Expression expression, Set<Symbol> symbols, boolean mayFail) {
    static Condition of(Expression expression, boolean mayFail) {
        return new Condition(expression, Expressions.symbols(expression), mayFail);
    }

    /** The label, if this is {@code symbol:Label}. */
    @Nullable
    String labelOf(Symbol symbol) {
        return expression instanceof Expression.HasLabel(Expression.Variable subject, LabelTest.Named named, var _)
                        && subject.symbol().equals(symbol)
                ? named.name()
                : null;
    }

    /** The other symbol, if this is {@code symbol <> other}. */
    @Nullable
    Symbol differsFrom(Symbol symbol) {
        Expression test = expression;
        BinaryOperation operation = BinaryOperation.NOT_EQUAL;
        if (test instanceof Expression.Unary unary && unary.operation() == UnaryOperation.NOT) {
            test = unary.operand();
            operation = BinaryOperation.EQUAL;
        }
        if (test instanceof Expression.Binary(var found, Expression.Variable left, Expression.Variable right, var _)
                && found == operation
                && !left.equals(right)) {
            return left.symbol().equals(symbol)
                    ? right.symbol()
                    : right.symbol().equals(symbol) ? left.symbol() : null;
        }
        return null;
    }

    /** The hop, if this says only that two bound nodes are not connected by it. */
    Link.@Nullable Hop absentHop() {
        if (expression instanceof Expression.Unary(var operation, Expression.Subquery subquery, var _)
                && operation == UnaryOperation.NOT
                && subquery.kind() == Expression.SubqueryKind.EXISTS
                && subquery.query().clauses().size() == 1
                && subquery.query().clauses().getFirst()
                        instanceof Clause.Match(Pattern pattern, var _, boolean optional)
                && !optional
                && pattern.nodes().size() == 2
                && pattern.conditions().isEmpty()
                && pattern.links().size() == 1
                && pattern.links().getFirst() instanceof Link.Hop hop
                && !hop.from().equals(hop.to())) {
            return symbols.equals(Set.of(hop.from(), hop.to())) ? hop : null;
        }
        return null;
    }
}
