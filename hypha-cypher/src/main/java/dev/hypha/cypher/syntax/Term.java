package dev.hypha.cypher.syntax;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.type.CypherType;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An expression as it was written. Two terms are equal when they differ only in spacing and the case of keywords. */
public sealed interface Term {
    /** Where an error in this term is shown: at its operator if it has one, otherwise at its start. */
    Position position();

    /** A number, string, boolean or null. */
    record Constant(@Nullable Object value, Position position) implements Term {}

    /** {@code $name}. */
    record Parameter(String name, Position position) implements Term {}

    /** A variable. */
    record Name(String name, Position position) implements Term {}

    /** {@code subject.key}. */
    record Property(Term subject, String key, Position position) implements Term {}

    /** {@code subject[index]}. */
    record Subscript(Term subject, Term index, Position position) implements Term {}

    /** {@code subject[from..to]}. A missing bound is the constant that leaves the list whole. */
    record Slice(Term subject, Term from, Term to, Position position) implements Term {}

    /** {@code subject:labels}. */
    record Labelled(Term subject, LabelSyntax labels, Position position) implements Term {}

    /** {@code subject IS :: type}. */
    record TypeTest(Term subject, CypherType type, Position position) implements Term {}

    /** {@code subject IS form NORMALIZED}. */
    record NormalFormTest(Term subject, String form, Position position) implements Term {}

    /** An operator with one operand. */
    record Unary(UnaryOperation operation, Term operand, Position position) implements Term {}

    /** An operator with two operands. */
    record Binary(BinaryOperation operation, Term left, Term right, Position position) implements Term {}

    /** {@code a < b <= c}: three or more operands, with a comparison between each two. */
    record Chain(List<Term> operands, List<BinaryOperation> comparisons, Position position) implements Term {}

    /** Operands joined by AND, or by OR. */
    record Logical(boolean conjunction, List<Term> operands, Position position) implements Term {}

    /** A call of a function or an aggregate. {@code count(*)} has no arguments. */
    record Invoke(FunctionName function, boolean distinct, List<Term> arguments, Position position) implements Term {}

    /** {@code [a, b]}. */
    record ListOf(List<Term> elements, Position position) implements Term {}

    /** {@code {a: 1}}. */
    record MapOf(List<String> keys, List<Term> values, Position position) implements Term {}

    /** {@code subject {.*, .a, b, c: 1}}. The entries spell out the short forms: {@code a: subject.a, b: b}. */
    record MapProjection(Name subject, boolean allProperties, MapOf entries, Position position) implements Term {}

    /** CASE. With a subject, each condition tests a {@link CaseSubject}. */
    record Case(@Nullable Term subject, List<Term> conditions, List<Term> results, Term otherwise, Position position)
            implements Term {}

    /** Stands for the subject of the nearest CASE that has one. */
    record CaseSubject(Position position) implements Term {}

    /** {@code [element IN list WHERE filter | result]}. */
    record Comprehension(
            Name element,
            Term list,
            @Nullable Term filter,
            @Nullable Term result,
            Position position) implements Term {}

    /** {@code all(element IN list WHERE condition)} and its kin. */
    record Quantified(Expression.Quantifier quantifier, Name element, Term list, Term condition, Position position)
            implements Term {}

    /** {@code reduce(total = initial, element IN list | step)}. */
    record Reduce(Name total, Term initial, Name element, Term list, Term step, Position position) implements Term {}

    /** A pattern as a condition, or {@code shortestPath(pattern)} as a value. */
    record PatternTerm(PathSyntax path, Position position) implements Term {}

    /** {@code [path WHERE filter | result]}. */
    record PatternComprehension(PathSyntax path, @Nullable Term filter, Term result, Position position)
            implements Term {}

    /** {@code EXISTS}, {@code COUNT} or {@code COLLECT} with a query in braces. */
    record Subquery(Expression.SubqueryKind kind, QuerySyntax query, Position position) implements Term {}

    /** A function's name, in which case does not count. */
    record FunctionName(String written) {
        public String lowerCase() {
            return written.toLowerCase(Locale.ROOT);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof FunctionName name && lowerCase().equals(name.lowerCase());
        }

        @Override
        public int hashCode() {
            return lowerCase().hashCode();
        }
    }
}
