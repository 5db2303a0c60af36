package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Expression;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;

/**
 * The plan of a whole query.
 *
 * @param subqueries the plan of each subquery expression, by identity
 * @param facts what the plan assumes about the graph
 */
public record QueryPlan(Plan plan, IdentityHashMap<Expression.Subquery, Plan> subqueries, List<Fact> facts) {

    public Plan planOf(Expression.Subquery subquery) {
        return Objects.requireNonNull(subqueries.get(subquery));
    }
}
