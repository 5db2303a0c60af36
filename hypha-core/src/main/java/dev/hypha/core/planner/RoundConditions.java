package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.UnaryOperation;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;

/**
 * Moves {@code all(x IN relationships(p) WHERE ...)} and its kin into the rounds of a repeat, so that a search never
 * takes a step that would fail the path later.
 */
final class RoundConditions {
    private RoundConditions() {}

    /** The repeat with whatever the pattern's conditions imply for each round, unless that could fail. */
    static Link.Repeat strengthen(Link.Repeat repeat, Pattern pattern, Planner planner) {
        Set<Symbol> inPattern = Clauses.symbols(pattern);
        List<Expression> added = new ArrayList<>();
        for (Expression condition : pattern.conditions()) {
            List<Expression> implied = implied(condition, repeat, inPattern);
            if (!implied.isEmpty() && condition instanceof Expression.Quantified quantified) {
                planner.entities.add(quantified.element());
                if (!planner.mayFailAsCondition(quantified.condition())) {
                    added.addAll(implied);
                }
            }
        }
        return with(repeat, added);
    }

    static Link.Repeat with(Link.Repeat repeat, List<Expression> added) {
        Pattern body = repeat.body();
        List<Expression> conditions = new ArrayList<>(body.conditions());
        conditions.addAll(added);
        return new Link.Repeat(
                repeat.from(),
                repeat.to(),
                new Pattern(body.nodes(), body.links(), conditions),
                repeat.min(),
                repeat.max(),
                repeat.trail(),
                repeat.groups());
    }

    /**
     * What a condition asks of each round; empty if it has no such form.
     *
     * @param unavailable symbols that a round may not read
     */
    static List<Expression> implied(Expression condition, Link.Repeat repeat, Set<Symbol> unavailable) {
        if (!(condition instanceof Expression.Quantified quantified)
                || (quantified.quantifier() != Expression.Quantifier.ALL
                        && quantified.quantifier() != Expression.Quantifier.NONE)
                || !Expressions.isDeterministic(condition)
                || !Collections.disjoint(Expressions.symbols(quantified.condition()), unavailable)) {
            return List.of();
        }
        Expression test = quantified.quantifier() == Expression.Quantifier.ALL
                ? quantified.condition()
                : new Expression.Unary(UnaryOperation.NOT, quantified.condition(), quantified.position());
        return elements(quantified.list(), repeat).stream()
                .<Expression>map(
                        symbol -> new Expression.Let(quantified.element(), new Expression.Variable(symbol), test))
                .toList();
    }

    /** The symbols of a round whose values all appear in a list. */
    private static List<Symbol> elements(Expression list, Link.Repeat repeat) {
        Expression trail = new Expression.Variable(repeat.trail());
        List<Symbol> relationships =
                Hops.within(repeat).stream().map(Link.Hop::relationship).toList();
        if (list.equals(trail)) {
            return relationships;
        } else if (list instanceof Expression.Call call
                && call.arguments().size() == 1
                && call.arguments().getFirst() instanceof Expression.PathOf path
                && path.steps().contains(trail)) {
            return switch (call.function().name()) {
                case "relationships" -> relationships;
                case "nodes" -> repeat.body().nodes();
                default -> List.of();
            };
        }
        return repeat.groups().stream()
                .filter(group -> list.equals(new Expression.Variable(group.list())))
                .map(Link.Group::element)
                .toList();
    }
}
