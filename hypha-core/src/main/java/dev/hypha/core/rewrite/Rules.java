package dev.hypha.core.rewrite;

import dev.hypha.core.plan.PatternLabels;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.Step;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.cypher.schema.Schema;
import java.util.ArrayList;
import java.util.List;

/** Runs each rule once, in order, on every plan that is made from clauses. */
public final class Rules {
    /**
     * Where a plan runs.
     *
     * @param outermost whether it runs just once, from one empty row
     * @param afterWrite whether even its first step reads the NEW view
     */
    public record Setting(Tuning tuning, Schema schema, PatternLabels labels, boolean outermost, boolean afterWrite) {}

    /** One rewrite. It changes the list in place. */
    interface Rule {
        void apply(List<Step> steps, Setting setting);
    }

    private static final List<Rule> OPTIONAL = List.of(
            new LimitSort(),
            new SortByIndex(),
            new SortByVectorIndex(),
            new DeferProjection(),
            new PageBeforeProjection(),
            new MergeDegrees(),
            new AggregateEachScanned(),
            new SplitAmongThreads());

    /** Not an optimisation: without it a plan that writes is wrong. */
    private static final Rule REQUIRED = new SeparateReadsAndWrites();

    private Rules() {}

    public static Plan apply(Plan plan, Setting setting) {
        List<Step> steps = new ArrayList<>(plan.steps());
        if (setting.tuning().rewrites()) {
            OPTIONAL.forEach(rule -> rule.apply(steps, setting));
        }
        REQUIRED.apply(steps, setting);
        return new Plan(steps);
    }
}
