package dev.hypha.core.query;

import dev.hypha.core.hosting.PlanNode;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.QueryPlan;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.runtime.Profile;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators that {@link PlanText} writes, as a tree for programs. */
final class PlanTree {
    private final QueryPlan query;
    private final Profile profile;

    PlanTree(QueryPlan query, @Nullable Profile profile) {
        this.query = query;
        this.profile = profile == null ? new Profile() : profile;
    }

    /** {@code source} is where the first step's rows come from, if that is not the executor. */
    PlanNode root(List<String> columns, @Nullable PlanNode source) {
        PlanNode last = top(query.plan(), source);
        return new PlanNode(
                "ProduceResults",
                String.join(", ", columns),
                columns,
                last == null ? null : last.estimatedRows(),
                last == null ? 0 : last.rows(),
                0,
                last == null ? List.of() : List.of(last));
    }

    private @Nullable PlanNode top(Plan plan, @Nullable PlanNode source) {
        PlanNode input = source;
        for (Step step : plan.steps()) {
            List<PlanNode> children = new ArrayList<>(input == null ? List.of() : List.of(input));
            for (Plan nested : PlanText.nestedPlans(query, step)) {
                PlanNode inner = top(nested, null);
                if (inner != null) {
                    children.add(inner);
                }
            }
            Shape shape = step.operator().shape();
            input = new PlanNode(
                    shape.name(),
                    shape.detail().strip(),
                    shape.defined().stream().map(Symbol::name).toList(),
                    step.rows(),
                    profile.rows(step),
                    profile.nanos(step),
                    children);
        }
        return input;
    }
}
