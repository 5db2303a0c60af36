package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Expression.SubqueryKind;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.function.SyntaxFunction;
import dev.hypha.cypher.syntax.PathSyntax;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.List;

/** Binds the expressions that run a query: subqueries in braces, and patterns. */
final class SubqueryBinder {
    private final Binder binder;
    private final Scope outer;

    SubqueryBinder(Binder binder, Scope outer) {
        this.binder = binder;
        this.outer = outer;
    }

    Typed subquery(Term.Subquery subquery) {
        binder.symbols.startWatch();
        binder.usage.enterExpression();
        BoundQuery bound = new QueryBinder(binder, Setting.EXPRESSION, outer).bind(subquery.query());
        binder.usage.leaveExpression();
        Expression expression = new Expression.Subquery(subquery.kind(), bound.query(), binder.symbols.endWatch());
        if (subquery.kind() != SubqueryKind.COLLECT) {
            return new Typed(
                    expression, subquery.kind() == SubqueryKind.COUNT ? CypherType.INTEGER : CypherType.BOOLEAN);
        }
        if (bound.columns().size() != 1) {
            throw CypherException.syntax("COLLECT { } must end with a RETURN of one column", subquery.position());
        }
        return new Typed(
                expression,
                CypherType.listOf(bound.columns().firstEntry().getValue().type()));
    }

    /** A pattern as a condition, which may use variables and not declare any. */
    Expression exists(Term.PatternTerm pattern) {
        for (PathSyntax.Element element : pattern.path().elements()) {
            Term.Name variable = switch (element) {
                case PathSyntax.Node node -> node.filler().variable();
                case PathSyntax.Relationship relationship ->
                    relationship.filler().variable();
                case PathSyntax.Group _ -> null;
            };
            if (variable != null && outer.find(variable.name()) == null) {
                throw CypherException.syntax(
                        "Variable `" + variable.name()
                                + "` is not defined, and a pattern in a condition cannot declare it;"
                                + " use EXISTS { }",
                        variable.position());
            }
        }
        binder.symbols.startWatch();
        Clause match = new MatchBinder(binder, new Scope(outer)).bind(List.of(pattern.path()), null, false);
        return new Expression.Subquery(
                SubqueryKind.EXISTS, new Query(List.of(match), List.of()), binder.symbols.endWatch());
    }

    Typed comprehension(Term.PatternComprehension comprehension) {
        binder.symbols.startWatch();
        Scope inner = new Scope(outer);
        Clause match =
                new MatchBinder(binder, inner).bind(List.of(comprehension.path()), comprehension.filter(), false);
        return collect(match, binder.expressions.bind(comprehension.result(), inner));
    }

    /** A pattern as a value, which only {@code shortestPath} and {@code allShortestPaths} have. */
    Typed shortestPaths(Term.PatternTerm pattern) {
        PathSyntax.Selector selector = pattern.path().selector();
        if (selector == null) {
            throw CypherException.syntax(
                    "A pattern can only be a condition. For a value use EXISTS { }, COUNT { } or [pattern | expression]",
                    pattern.position());
        }
        binder.symbols.startWatch();
        MatchBinder matcher = new MatchBinder(binder, new Scope(outer));
        Clause match = matcher.bind(List.of(pattern.path()), null, false);
        Typed paths = collect(match, binder.symbols.read(matcher.lastPath()));
        if (selector.groups()) {
            return paths;
        }
        List<Expression> arguments = List.of(paths.expression(), new Expression.Literal(0L));
        return new Typed(
                new Expression.Call(SyntaxFunction.ELEMENT.function(), arguments, pattern.position()), CypherType.PATH);
    }

    /** Ends the watch that the caller started. */
    private Typed collect(Clause match, Typed result) {
        List<Clause> clauses = new ArrayList<>(List.of(match));
        boolean own = result.isVariable() && !binder.symbols.isImported(result.symbol());
        Symbol column = own ? result.symbol() : binder.symbols.anonymous();
        if (!own) {
            clauses.add(new Clause.Let(List.of(new Assignment(column, result.expression()))));
        }
        Query query = new Query(List.copyOf(clauses), List.of(new Query.Column(column.name(), column)));
        return new Typed(
                new Expression.Subquery(SubqueryKind.COLLECT, query, binder.symbols.endWatch()),
                CypherType.listOf(result.type()));
    }
}
