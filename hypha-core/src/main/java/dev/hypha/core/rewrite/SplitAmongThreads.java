package dev.hypha.core.rewrite;

import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.runtime.Tuning;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Expression;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs the row-wise steps before an aggregation, a sort or a DISTINCT on all cores, if they are enough work.
 *
 * <pre>
 * Scan, Expand, Filter, Aggregate   becomes   Parallel(source: Scan; body: Expand, Filter, Aggregate)
 * </pre>
 *
 * The source ends at the first step that gives enough rows to share out. Threads lose the order of its rows, so they
 * must have none that a user could rely on. Only steps on the OLD view qualify, since that never changes.
 */
final class SplitAmongThreads implements Rules.Rule {
    private static final int MORSELS_PER_THREAD = 24;

    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        Tuning tuning = setting.tuning();
        if (!setting.outermost() || setting.afterWrite() || tuning.threads() < 2) {
            return;
        }
        int source = -1;
        boolean ordered = false;
        boolean orderedSource = false;
        double work = 0;
        for (int i = 0; i < steps.size(); i++) {
            Step step = steps.get(i);
            Shape shape = step.operator().shape();
            if (shape.is(Shape.Trait.WRITES)) {
                return;
            }
            work += step.cost();
            Operator sink = source < 0 ? null : asSink(steps, i, orderedSource);
            if (sink != null && work >= 1000.0 * tuning.parallelThreshold()) {
                steps.set(i, step.with(sink));
                split(steps, source, i, tuning);
                i = 0;
            }
            ordered |= shape.is(Shape.Trait.ORDERS);
            if (source < 0 || !shape.is(Shape.Trait.ROW_WISE)) {
                boolean plenty = step.rows() >= 8.0 * tuning.threads() || tuning.parallelThreshold() == 0;
                source = plenty ? i : -1;
                orderedSource = ordered;
                work = 0;
            }
        }
    }

    private static void split(List<Step> steps, int source, int sink, Tuning tuning) {
        double perMorsel = steps.get(source).rows() / (MORSELS_PER_THREAD * tuning.threads());
        Operator parallel = new RowOperator.Parallel(
                new Plan(List.copyOf(steps.subList(0, source + 1))),
                new Plan(List.copyOf(steps.subList(source + 1, sink + 1))),
                Math.clamp((long) perMorsel, 1, tuning.batchSize()));
        Step merged = new Step(parallel, steps.get(sink).rows(), 0);
        steps.subList(0, sink + 1).clear();
        steps.addFirst(merged);
    }

    /** The step as one whose state threads can merge, or null. */
    private static @Nullable Operator asSink(List<Step> steps, int at, boolean ordered) {
        return switch (steps.get(at).operator()) {
            case RowOperator.Aggregate aggregate when merges(aggregate, ordered) -> aggregate;
            case RowOperator.Sort sort when !ordered -> sort;
            case RowOperator.Distinct distinct
            when !ordered && !stopsEarly(steps, at) ->
                new RowOperator.Aggregate(
                        distinct.keys().stream()
                                .distinct()
                                .map(key -> new Assignment(key, new Expression.Variable(key)))
                                .toList(),
                        List.of(),
                        Set.of());
            default -> null;
        };
    }

    private static boolean merges(RowOperator.Aggregate aggregate, boolean ordered) {
        return !(ordered && !aggregate.keys().isEmpty())
                && aggregate.aggregations().stream().allMatch(call -> {
                    String name = call.function().name();
                    return name.equals("count") || (!call.distinct() && !(ordered && name.equals("collect")));
                });
    }

    private static boolean stopsEarly(List<Step> steps, int at) {
        for (Step step : steps.subList(at + 1, steps.size())) {
            if (step.operator() instanceof RowOperator.Limit) {
                return true;
            } else if (step.operator().shape().is(Shape.Trait.BLOCKING)) {
                break;
            }
        }
        return false;
    }
}
