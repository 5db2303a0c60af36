package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Values;
import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Writes expressions and hops for EXPLAIN. */
final class ExpressionText {
    private ExpressionText() {}

    static String of(List<Expression> expressions) {
        return join(expressions, ", ");
    }

    static String ofAssignments(List<Assignment> assignments) {
        StringJoiner text = new StringJoiner(", ");
        for (Assignment assignment : assignments) {
            String value = of(assignment.value());
            text.add(value.equals(assignment.symbol().name()) ? value : value + " AS " + assignment.symbol());
        }
        return text.toString();
    }

    static String of(Clause.Aggregation call) {
        return call.function().name() + "(" + (call.distinct() ? "DISTINCT " : "")
                + (call.arguments().isEmpty() ? "*" : of(call.arguments())) + ")";
    }

    static String of(Link.Hop hop) {
        return "(" + hop.from() + (hop.direction() == Direction.INCOMING ? ")<-[" : ")-[")
                + (hop.types().isEmpty() ? "" : ":" + String.join("|", hop.types()))
                + (hop.direction() == Direction.OUTGOING ? "]->(" : "]-(") + hop.to() + ")";
    }

    static String of(Expression expression) {
        return switch (expression) {
            case Expression.Literal e -> Values.describe(e.value());
            case Expression.Parameter e -> "$" + e.name();
            case Expression.Variable e -> e.symbol().name();
            case Expression.Property e -> operand(e.subject()) + "." + e.key();
            case Expression.HasLabel e -> operand(e.subject()) + ":" + of(e.test());
            case Expression.Unary e ->
                switch (e.operation()) {
                    case IS_NULL, IS_NOT_NULL ->
                        operand(e.operand()) + " " + e.operation().symbol();
                    default -> e.operation().symbol() + " " + operand(e.operand());
                };
            case Expression.Binary e -> operand(e.left()) + " " + e.operation().symbol() + " " + operand(e.right());
            case Expression.And e -> "(" + join(e.operands(), " AND ") + ")";
            case Expression.Or e -> "(" + join(e.operands(), " OR ") + ")";
            case Expression.Call e -> e.function().name() + "(" + of(e.arguments()) + ")";
            case Expression.Coalesce e -> "coalesce(" + of(e.operands()) + ")";
            case Expression.ListOf e -> "[" + of(e.elements()) + "]";
            case Expression.MapOf e ->
                IntStream.range(0, e.keys().size())
                        .mapToObj(i -> e.keys().get(i) + ": " + of(e.values().get(i)))
                        .collect(Collectors.joining(", ", "{", "}"));
            case Expression.Case e ->
                IntStream.range(0, e.conditions().size())
                        .mapToObj(i -> " WHEN " + of(e.conditions().get(i)) + " THEN "
                                + of(e.results().get(i)))
                        .collect(Collectors.joining("", "CASE", " ELSE " + of(e.otherwise()) + " END"));
            case Expression.Let e -> "(" + of(e.body()) + " with " + e.symbol() + " = " + of(e.value()) + ")";
            case Expression.Comprehension e ->
                "[" + e.element() + " IN " + of(e.list()) + " WHERE " + of(e.filter()) + " | " + of(e.result()) + "]";
            case Expression.Quantified e ->
                e.quantifier().name().toLowerCase(Locale.ROOT) + "(" + e.element() + " IN " + of(e.list()) + " WHERE "
                        + of(e.condition()) + ")";
            case Expression.Reduce e ->
                "reduce(" + e.total() + " = " + of(e.initial()) + ", " + e.element() + " IN " + of(e.list()) + " | "
                        + of(e.step()) + ")";
            case Expression.PathOf e ->
                "path(" + of(e.start()) + (e.steps().isEmpty() ? "" : ", ") + of(e.steps()) + ")";
            case Expression.Subquery e -> e.kind() + " {...}";
        };
    }

    private static String of(LabelTest test) {
        return switch (test) {
            case LabelTest.Named named -> named.name();
            case LabelTest.Wildcard _ -> "%";
            case LabelTest.Not not -> "!" + of(not.operand());
            case LabelTest.All all ->
                all.operands().stream().map(ExpressionText::of).collect(Collectors.joining("&", "(", ")"));
            case LabelTest.Any any ->
                any.operands().stream().map(ExpressionText::of).collect(Collectors.joining("|", "(", ")"));
        };
    }

    private static String operand(Expression expression) {
        boolean compound = expression instanceof Expression.Binary || expression instanceof Expression.Unary;
        return compound ? "(" + of(expression) + ")" : of(expression);
    }

    private static String join(List<Expression> expressions, String separator) {
        return expressions.stream().map(ExpressionText::of).collect(Collectors.joining(separator));
    }
}
