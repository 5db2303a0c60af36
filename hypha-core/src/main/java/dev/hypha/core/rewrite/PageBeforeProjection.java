package dev.hypha.core.rewrite;

import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Step;
import java.util.List;

/**
 * Computes columns only for the rows that SKIP and LIMIT keep.
 *
 * <pre>
 * Project, Skip, Limit   becomes   Skip, Limit, Project
 * </pre>
 *
 * A projection gives one row for each that it gets, and the counts read no column, so the same rows come out.
 */
final class PageBeforeProjection implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        for (int i = 1; i < steps.size(); i++) {
            Operator page = steps.get(i).operator();
            for (int at = i; at > 0 && (page instanceof RowOperator.Skip || page instanceof RowOperator.Limit); at--) {
                if (!(steps.get(at - 1).operator() instanceof RowOperator.Project project)) {
                    break;
                }
                Step paging = steps.get(at);
                steps.set(at - 1, paging);
                steps.set(at, new Step(project, paging.rows(), 0));
            }
        }
    }
}
