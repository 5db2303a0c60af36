package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.RowOperator.Filter.Timing;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;

/** Runs {@link RowOperator.Filter}. */
final class FilterStage extends MappingStage {
    private final Evaluator[] conditions;
    private final Timing timing;
    private final Position position;

    FilterStage(RowOperator.Filter filter, Compilation compilation) {
        this.conditions = compilation.evaluators(filter.conditions());
        this.timing = filter.timing();
        this.position = filter.position();
    }

    @Override
    public Frame apply(Frame input, Context context) {
        if (timing == Timing.RECHECK && !context.execution.hasDeferredError()) {
            return input;
        }
        Frame frame = input;
        for (int i = 0; i < conditions.length && frame.size > 0; i++) {
            try {
                frame = conditions[i].keepTrue(frame, context, position);
            } catch (CypherException e) {
                if (timing != Timing.EARLY) {
                    throw e;
                }
                frame = keepTrueOrFailing(conditions[i], frame, context);
            }
        }
        return frame;
    }

    private Frame keepTrueOrFailing(Evaluator condition, Frame frame, Context context) {
        context.execution.deferError();
        IntList kept = new IntList();
        for (int row = 0; row < frame.size; row++) {
            Frame single = frame.repeat(row, 1);
            try {
                kept.addRepeated(row, condition.keepTrue(single, context, position).size);
            } catch (CypherException _) {
                kept.add(row);
            }
        }
        return frame.select(kept.values, kept.size);
    }
}
