package dev.hypha.core.rewrite;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import java.util.List;

/**
 * Computes columns after a top-k sort, for the few rows that it keeps. A key that reads such a column gets the
 * column's expression in its place.
 *
 * <pre>
 * Project a = n.x, b = n.y;  Top a   becomes   Top n.x;  Project a = n.x, b = n.y
 * </pre>
 */
final class DeferProjection implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        for (int i = steps.size() - 1; i > 0; i--) {
            if (steps.get(i).operator() instanceof RowOperator.Sort sort
                    && !sort.wanted().isEmpty()
                    && steps.get(i - 1).operator() instanceof RowOperator.Project project
                    && project.assignments().stream().map(Assignment::value).allMatch(Expressions::isDeterministic)
                    && sort.keys().stream().map(Clause.SortKey::value).noneMatch(Expressions::hasSubquery)) {
                List<Clause.SortKey> keys = sort.keys().stream()
                        .map(key -> new Clause.SortKey(inline(key.value(), project.assignments()), key.descending()))
                        .toList();
                Step top = steps.get(i);
                double cost = top.cost()
                        + steps.get(i - 1).cost() / project.assignments().size();
                steps.set(i - 1, new Step(new RowOperator.Sort(keys, sort.wanted()), top.rows(), cost));
                steps.set(i, new Step(project, top.rows(), 0));
            }
        }
    }

    static Expression inline(Expression expression, List<Assignment> assignments) {
        for (Assignment assignment : assignments) {
            if (expression instanceof Expression.Variable variable
                    && variable.symbol().equals(assignment.symbol())) {
                return assignment.value();
            }
        }
        return Expressions.mapChildren(expression, child -> inline(child, assignments));
    }
}
