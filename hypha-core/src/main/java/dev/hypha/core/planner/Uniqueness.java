package dev.hypha.core.planner;

import dev.hypha.core.plan.Fact;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.value.Direction;
import java.util.ArrayList;
import java.util.List;

/**
 * The conditions that keep the relationships of one MATCH apart, leaving out those that cannot be false.
 *
 * <p>Two hops cannot match the same relationship if their types differ, or if every way of laying one over the other
 * would make two nodes the same that are known to differ. Nodes differ if a condition says so, or if a hop joins them
 * whose types have no self-loops. Parallel relationships do not matter: the argument is about the ends alone.
 */
final class Uniqueness {
    private final Planner planner;
    private final QueryGraph graph;

    Uniqueness(Planner planner, QueryGraph graph) {
        this.planner = planner;
        this.graph = graph;
    }

    List<Expression> conditions(List<Link> links) {
        List<Expression> conditions = new ArrayList<>();
        for (int i = 0; i < links.size(); i++) {
            for (int j = 0; j < i; j++) {
                if (mayShare(links.get(j), links.get(i))) {
                    conditions.add(apart(links.get(j), links.get(i)));
                }
            }
        }
        return conditions;
    }

    private boolean mayShare(Link first, Link second) {
        if (first instanceof Link.Shortest || second instanceof Link.Shortest) {
            return false;
        } else if (!planner.tuning.rewrites()) {
            return true;
        } else if (Hops.within(first).stream()
                .noneMatch(a -> Hops.within(second).stream().anyMatch(a::mayShareType))) {
            return false;
        } else if (first instanceof Link.Hop a && second instanceof Link.Hop b) {
            boolean either = a.direction() == Direction.BOTH || b.direction() == Direction.BOTH;
            boolean parallel = either || a.direction() == b.direction();
            boolean opposed = either || a.direction() != b.direction();
            return (parallel && !differ(a.from(), b.from()) && !differ(a.to(), b.to()))
                    || (opposed && !differ(a.from(), b.to()) && !differ(a.to(), b.from()));
        }
        return true;
    }

    private boolean differ(Symbol a, Symbol b) {
        return graph.conditionsOf(a).stream()
                        .anyMatch(i -> b.equals(graph.conditions.get(i).differsFrom(a)))
                || graph.hopsFrom(a).stream()
                        .anyMatch(hop -> hop.to().equals(b)
                                && !hop.types().isEmpty()
                                && hop.types().stream()
                                        .allMatch(type -> planner.mayAssume(new Fact.NoSelfLoops(type))));
    }

    private Expression apart(Link first, Link second) {
        Expression left = relationships(first);
        Expression right = relationships(second);
        if (first instanceof Link.Hop && second instanceof Link.Hop) {
            return new Expression.Binary(BinaryOperation.NOT_EQUAL, left, right, Position.NONE);
        } else if (first instanceof Link.Hop || second instanceof Link.Hop) {
            Expression member = first instanceof Link.Hop ? in(left, right) : in(right, left);
            return new Expression.Unary(UnaryOperation.NOT, member, Position.NONE);
        }
        Symbol element = planner.newSymbol("r");
        return new Expression.Quantified(
                Expression.Quantifier.NONE, element, left, in(new Expression.Variable(element), right), Position.NONE);
    }

    private static Expression in(Expression element, Expression list) {
        return new Expression.Binary(BinaryOperation.IN, element, list, Position.NONE);
    }

    private static Expression relationships(Link link) {
        return new Expression.Variable(
                link instanceof Link.Hop hop ? hop.relationship() : ((Link.Repeat) link).trail());
    }
}
