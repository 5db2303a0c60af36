package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.bound.Assignment;
import java.util.List;

/** Runs {@link RowOperator.Project}. */
public final class ProjectStage extends MappingStage {
    private final int[] slots;
    private final Evaluator[] values;

    public ProjectStage(List<Assignment> assignments, Compilation compilation) {
        this.slots =
                Compilation.slots(assignments.stream().map(Assignment::symbol).toList());
        this.values = compilation.evaluators(
                assignments.stream().map(Assignment::value).toList());
    }

    @Override
    public Frame apply(Frame input, Context context) {
        Frame output = input.extend();
        for (int i = 0; i < slots.length; i++) {
            output.put(slots[i], values[i].evaluate(input, context));
        }
        return output;
    }
}
