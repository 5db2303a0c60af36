package dev.hypha.core.rewrite;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Expression;
import java.util.ArrayList;
import java.util.List;

/**
 * Tells a sort how many of its rows will be read, so that it keeps no more.
 *
 * <pre>
 * Sort, Skip s, Limit k   becomes   Top (s + k), Skip s, Limit k
 * </pre>
 */
final class LimitSort implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        for (int i = 0; i + 1 < steps.size(); i++) {
            if (!(steps.get(i).operator() instanceof RowOperator.Sort sort)) {
                continue;
            }
            List<Expression> counts = new ArrayList<>();
            int next = i + 1;
            if (next + 1 < steps.size() && steps.get(next).operator() instanceof RowOperator.Skip skip) {
                counts.add(skip.count());
                next++;
            }
            if (steps.get(next).operator() instanceof RowOperator.Limit limit) {
                counts.add(limit.count());
                if (counts.stream().allMatch(Expressions::isDeterministic)) {
                    Step step = steps.get(i);
                    steps.set(
                            i,
                            new Step(
                                    new RowOperator.Sort(sort.keys(), counts),
                                    steps.get(next).rows(),
                                    step.cost()));
                }
            }
        }
    }
}
