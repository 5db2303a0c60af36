package dev.hypha.core.rewrite;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/**
 * Aggregates a batch at a time, with no table of groups, when each scanned entity is a group of its own.
 *
 * <pre>
 * Scan n, Expand, Aggregate by n, n.x    becomes    Scan n, AggregateEach(Expand), Project n, n.x
 * </pre>
 *
 * A first step gives each entity once, the steps after it keep every row with its entity, and the other keys follow from
 * that. The result is row-wise, so the rule waits for a later step that threads can share.
 */
final class AggregateEachScanned implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        if (!setting.outermost()
                || steps.isEmpty()
                || !(steps.getFirst().operator() instanceof MatchOperator.Scan scan)) {
            return;
        }
        int at = afterPlainReads(steps, 1);
        int sink = afterPlainReads(steps, at + 1);
        if (sink >= steps.size()
                || !(steps.get(at).operator() instanceof RowOperator.Aggregate aggregate)
                || !steps.get(sink).operator().shape().is(Shape.Trait.BLOCKING)
                || !followFrom(scan.symbol(), aggregate.keys())
                || !RowOperator.AggregateEach.suits(aggregate)) {
            return;
        }
        int first = 1;
        while (steps.get(first).operator() instanceof RowOperator.Filter) {
            first++;
        }
        Plan inner = new Plan(List.copyOf(steps.subList(first, at)));
        Step grouped = steps.get(at);
        steps.subList(first, at + 1).clear();
        steps.add(
                first,
                new Step(
                        new RowOperator.AggregateEach(inner, aggregate.aggregations(), false),
                        grouped.rows(),
                        grouped.cost() + inner.cost()));
        List<Assignment> keys = new ArrayList<>(aggregate.keys());
        keys.removeIf(key -> key.symbol().equals(scan.symbol()));
        if (!keys.isEmpty()) {
            steps.add(first + 1, new Step(new RowOperator.Project(keys), grouped.rows(), 0));
        }
    }

    private static int afterPlainReads(List<Step> steps, int from) {
        int at = from;
        while (at < steps.size() && steps.get(at).operator().shape().isPlainRead()) {
            at++;
        }
        return at;
    }

    private static boolean followFrom(Symbol symbol, List<Assignment> keys) {
        return keys.stream().anyMatch(key -> key.value().equals(new Expression.Variable(symbol)))
                && keys.stream()
                        .map(Assignment::value)
                        .allMatch(key -> Expressions.isDeterministic(key)
                                && Set.of(symbol).containsAll(Expressions.symbols(key)));
    }
}
