package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;

/** Questions about expressions, and the one way to rewrite them. A subquery is a leaf. */
public final class Expressions {
    private Expressions() {}

    /** The same kind of expression, with each child replaced by what a function makes of it. */
    public static Expression mapChildren(Expression expression, UnaryOperator<Expression> map) {
        return switch (expression) {
            case Expression.Literal _, Expression.Parameter _, Expression.Variable _, Expression.Subquery _ ->
                expression;
            case Expression.Property e -> new Expression.Property(map.apply(e.subject()), e.key(), e.position());
            case Expression.HasLabel e -> new Expression.HasLabel(map.apply(e.subject()), e.test(), e.position());
            case Expression.Unary e -> new Expression.Unary(e.operation(), map.apply(e.operand()), e.position());
            case Expression.Binary e ->
                new Expression.Binary(e.operation(), map.apply(e.left()), map.apply(e.right()), e.position());
            case Expression.And e -> new Expression.And(mapAll(e.operands(), map), e.position());
            case Expression.Or e -> new Expression.Or(mapAll(e.operands(), map), e.position());
            case Expression.Call e -> new Expression.Call(e.function(), mapAll(e.arguments(), map), e.position());
            case Expression.Coalesce e -> new Expression.Coalesce(mapAll(e.operands(), map));
            case Expression.ListOf e -> new Expression.ListOf(mapAll(e.elements(), map));
            case Expression.MapOf e -> new Expression.MapOf(e.keys(), mapAll(e.values(), map));
            case Expression.Case e ->
                new Expression.Case(
                        mapAll(e.conditions(), map), mapAll(e.results(), map), map.apply(e.otherwise()), e.position());
            case Expression.Let e -> new Expression.Let(e.symbol(), map.apply(e.value()), map.apply(e.body()));
            case Expression.Comprehension e ->
                new Expression.Comprehension(
                        e.element(), map.apply(e.list()), map.apply(e.filter()), map.apply(e.result()), e.position());
            case Expression.Quantified e ->
                new Expression.Quantified(
                        e.quantifier(), e.element(), map.apply(e.list()), map.apply(e.condition()), e.position());
            case Expression.Reduce e ->
                new Expression.Reduce(
                        e.total(),
                        map.apply(e.initial()),
                        e.element(),
                        map.apply(e.list()),
                        map.apply(e.step()),
                        e.position());
            case Expression.PathOf e -> new Expression.PathOf(map.apply(e.start()), mapAll(e.steps(), map));
        };
    }

    public static List<Expression> mapAll(List<Expression> expressions, UnaryOperator<Expression> map) {
        List<Expression> mapped = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            mapped.add(map.apply(expression));
        }
        return mapped;
    }

    public static List<Expression> children(Expression expression) {
        List<Expression> children = new ArrayList<>(2);
        mapChildren(expression, child -> {
            children.add(child);
            return child;
        });
        return children;
    }

    /** Whether the expression or any part of it passes a test. */
    public static boolean contains(Expression expression, Predicate<Expression> test) {
        if (test.test(expression)) {
            return true;
        }
        for (Expression child : children(expression)) {
            if (contains(child, test)) {
                return true;
            }
        }
        return false;
    }

    public static void forEachSubquery(Expression expression, Consumer<Expression.Subquery> action) {
        if (expression instanceof Expression.Subquery subquery) {
            action.accept(subquery);
        }
        for (Expression child : children(expression)) {
            forEachSubquery(child, action);
        }
    }

    /** Visits the symbols that an expression reads and does not define itself. */
    public static void forEachSymbol(Expression expression, Consumer<Symbol> action) {
        if (expression instanceof Expression.Variable variable) {
            action.accept(variable.symbol());
        } else if (expression instanceof Expression.Subquery subquery) {
            subquery.imports().forEach(action);
        }
        List<Symbol> own = switch (expression) {
            case Expression.Let e -> List.of(e.symbol());
            case Expression.Comprehension e -> List.of(e.element());
            case Expression.Quantified e -> List.of(e.element());
            case Expression.Reduce e -> List.of(e.total(), e.element());
            default -> List.of();
        };
        Consumer<Symbol> outer = own.isEmpty()
                ? action
                : symbol -> {
                    if (!own.contains(symbol)) {
                        action.accept(symbol);
                    }
                };
        for (Expression child : children(expression)) {
            forEachSymbol(child, outer);
        }
    }

    public static Set<Symbol> symbols(Expression expression) {
        Set<Symbol> symbols = new LinkedHashSet<>();
        forEachSymbol(expression, symbols::add);
        return symbols;
    }

    /** The operands of nested ANDs. */
    public static List<Expression> conjuncts(Expression expression) {
        return expression instanceof Expression.And and
                ? and.operands().stream()
                        .flatMap(operand -> conjuncts(operand).stream())
                        .toList()
                : List.of(expression);
    }

    /** Whether it always gives the same value for the same row and graph. */
    public static boolean isDeterministic(Expression expression) {
        return !contains(expression, part -> switch (part) {
            case Expression.Call call -> !call.function().isDeterministic();
            case Expression.Subquery subquery ->
                subquery.query().clauses().stream().anyMatch(Clause.CallProcedure.class::isInstance)
                        || !Clauses.expressions(subquery.query()).stream().allMatch(Expressions::isDeterministic);
            default -> false;
        });
    }

    /** Whether a write might change its value. */
    public static boolean readsGraph(Expression expression) {
        return contains(expression, part -> switch (part) {
            case Expression.Property _, Expression.HasLabel _, Expression.Subquery _ -> true;
            case Expression.Call call -> call.function().readsGraph();
            default -> false;
        });
    }

    public static boolean hasSubquery(Expression expression) {
        return contains(expression, Expression.Subquery.class::isInstance);
    }
}
