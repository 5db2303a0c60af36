package dev.hypha.cypher.bound;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.function.UnaryOperation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A bound expression. None holds an aggregate: those are in {@link Clause.Aggregate}. Syntax with no record here, such
 * as a slice, a subscript, a type predicate or a dynamic label test, is a {@link Call} of an internal function.
 */
public sealed interface Expression {
    /** A value that is known without running anything. */
    record Literal(@Nullable Object value) implements Expression {}

    /** {@code $name}. */
    record Parameter(String name) implements Expression {}

    /** The value of a symbol. */
    record Variable(Symbol symbol) implements Expression {}

    /** {@code subject.key}, on an entity, a map, a temporal value or a point. */
    record Property(Expression subject, String key, Position position) implements Expression {}

    /** {@code subject:test}; null for a null subject. */
    record HasLabel(Expression subject, LabelTest test, Position position) implements Expression {}

    /** An operator with one operand. */
    record Unary(UnaryOperation operation, Expression operand, Position position) implements Expression {}

    /** An operator that evaluates both of its operands. */
    record Binary(BinaryOperation operation, Expression left, Expression right, Position position)
            implements Expression {}

    /** A flat conjunction of two or more operands. */
    record And(List<Expression> operands, Position position) implements Expression {}

    /** A flat disjunction of two or more operands. */
    record Or(List<Expression> operands, Position position) implements Expression {}

    /** A call that evaluates all of its arguments. */
    record Call(ScalarFunction function, List<Expression> arguments, Position position) implements Expression {}

    /** The first operand that is not null. Later ones are not evaluated. */
    record Coalesce(List<Expression> operands) implements Expression {}

    /** {@code [a, b]}. */
    record ListOf(List<Expression> elements) implements Expression {}

    /** {@code {a: 1}}. Of two equal keys the later wins. */
    record MapOf(List<String> keys, List<Expression> values) implements Expression {}

    /** The result beside the first true condition. Every form of CASE becomes this one. */
    record Case(List<Expression> conditions, List<Expression> results, Expression otherwise, Position position)
            implements Expression {}

    /** Evaluates {@code value} once and names it within {@code body}, as a simple CASE does with its subject. */
    record Let(Symbol symbol, Expression value, Expression body) implements Expression {}

    /** {@code [element IN list WHERE filter | result]}. A missing filter is the literal true. */
    record Comprehension(Symbol element, Expression list, Expression filter, Expression result, Position position)
            implements Expression {}

    /** {@code all(element IN list WHERE condition)} and its kin. */
    record Quantified(Quantifier quantifier, Symbol element, Expression list, Expression condition, Position position)
            implements Expression {}

    /** {@code reduce(total = initial, element IN list | step)}. */
    record Reduce(Symbol total, Expression initial, Symbol element, Expression list, Expression step, Position position)
            implements Expression {}

    /**
     * The path that leaves the node {@code start} along {@code steps}, each a relationship or a list of them. Null if
     * any of them is null.
     */
    record PathOf(Expression start, List<Expression> steps) implements Expression {}

    /**
     * A reading query, run from the current row. A pattern predicate is an {@code EXISTS}, and a pattern comprehension
     * a {@code COLLECT}.
     *
     * @param imports exactly the symbols that the query reads and does not define
     */
    record Subquery(SubqueryKind kind, Query query, List<Symbol> imports) implements Expression {}

    /** The list predicates. */
    enum Quantifier {
        ALL,
        ANY,
        NONE,
        SINGLE
    }

    /** What is made of a subquery's rows. {@code COLLECT} lists the one column, nulls included. */
    enum SubqueryKind {
        EXISTS,
        COUNT,
        COLLECT
    }
}
