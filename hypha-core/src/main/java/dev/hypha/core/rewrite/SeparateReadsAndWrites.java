package dev.hypha.core.rewrite;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.plan.Step;
import dev.hypha.core.plan.WriteOperator;
import java.util.ArrayList;
import java.util.List;

/**
 * Makes each clause see all the writes of earlier clauses and none of later ones.
 *
 * <pre>
 * Scan, Create, Expand, Update   becomes   Scan, Create, Barrier, Expand, Barrier, Update
 * </pre>
 *
 * Steps before the first write read the OLD view, which no write can reach, so they need no barrier. After it, a step
 * that touches the graph must not run at the same time as another, unless both only read or both only create. A LIMIT
 * after a write reads all of its input, so that no write is skipped.
 */
final class SeparateReadsAndWrites implements Rules.Rule {
    @Override
    public void apply(List<Step> steps, Rules.Setting setting) {
        List<Step> separated = new ArrayList<>();
        boolean written = false;
        boolean reading = false;
        boolean creating = false;
        boolean changing = false;
        for (Step step : steps) {
            Shape shape = step.operator().shape();
            boolean writes = shape.is(Shape.Trait.WRITES);
            boolean creates = step.operator() instanceof WriteOperator.Create;
            boolean reads = (written || writes || setting.afterWrite()) && shape.readsGraph();
            if ((reading && writes)
                    || (changing && (reads || writes))
                    || (creating && (reads || (writes && !creates)))) {
                separated.add(
                        new Step(new RowOperator.Barrier(), separated.getLast().rows(), 0));
                reading = creating = changing = false;
            }
            separated.add(
                    written && step.operator() instanceof RowOperator.Limit limit
                            ? step.with(new RowOperator.Limit(limit.count(), true, limit.position()))
                            : step);
            written |= writes;
            boolean open = !shape.is(Shape.Trait.BLOCKING);
            reading = open && (reading || reads);
            creating = open && (creating || creates);
            changing = open && (changing || (writes && !creates));
        }
        steps.clear();
        steps.addAll(separated);
    }
}
