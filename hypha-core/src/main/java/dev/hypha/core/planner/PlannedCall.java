package dev.hypha.core.planner;

import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A {@code CALL { }} whose subquery has been planned, and the choice of how to run it for the rows that reach it.
 *
 * @param outputs the symbols that it adds to those rows
 * @param rows how many rows reach it
 * @param ordered whether they must keep their order
 */
record PlannedCall(Clause.Call call, Plan inner, List<Symbol> outputs, double rows, boolean ordered) {
    /** The cost of starting a subquery for one row. */
    private static final int START_COST = 500;

    /** Runs the subquery for a whole frame where that means the same, and otherwise once for each row. */
    List<Step> steps(boolean rewrites) {
        if (!rewrites || isUnit() || call.batching() != null) {
            return List.of(forEachRow());
        }
        Plan batched = call.optional() ? null : aggregatingEach();
        if (batched != null) {
            return batched.steps();
        } else if (!inner.isRowWise()) {
            return List.of(forEachRow());
        }
        return call.optional()
                ? List.of(new Step(new RowOperator.OptionalMatch(inner, outputs, ordered), produced(), inner.cost()))
                : inner.steps();
    }

    private Step forEachRow() {
        RowOperator.Apply.Join join = isUnit()
                ? RowOperator.Apply.Join.UNIT
                : call.optional() ? RowOperator.Apply.Join.LEFT : RowOperator.Apply.Join.INNER;
        return new Step(
                new RowOperator.Apply(inner, outputs, join, call.batching()),
                produced(),
                inner.cost() + START_COST * rows);
    }

    /** A subquery whose only step that is not row-wise is an aggregation without keys, as row-wise steps; or null. */
    private @Nullable Plan aggregatingEach() {
        List<Step> own = inner.steps();
        int[] others = IntStream.range(0, own.size())
                .filter(i -> !own.get(i).operator().shape().isPlainRead())
                .toArray();
        if (others.length != 1
                || !(own.get(others[0]).operator() instanceof RowOperator.Aggregate aggregate)
                || !aggregate.keys().isEmpty()
                || !RowOperator.AggregateEach.suits(aggregate)) {
            return null;
        }
        Plan before = new Plan(own.subList(0, others[0]));
        List<Step> batched = new ArrayList<>();
        batched.add(
                new Step(new RowOperator.AggregateEach(before, aggregate.aggregations(), true), rows, inner.cost()));
        own.subList(others[0] + 1, own.size())
                .forEach(step -> batched.add(new Step(step.operator(), rows * step.rows(), 0)));
        return new Plan(batched);
    }

    /** Whether the subquery returns nothing, and so leaves the rows as they are. */
    private boolean isUnit() {
        return call.query().columns().isEmpty();
    }

    private double produced() {
        return isUnit() ? rows : Math.max(rows, inner.rows(rows));
    }
}
