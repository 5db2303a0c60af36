package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import java.util.List;

/** Runs {@link RowOperator.Apply}. */
final class ApplyStage extends ExpandingStage {
    private final Program inner;
    private final int[] outputs;
    private final RowOperator.Apply.Join join;

    ApplyStage(RowOperator.Apply apply, Compilation compilation) {
        this.inner = compilation.program(apply.inner(), apply.outputs());
        this.outputs = Compilation.slots(apply.outputs());
        this.join = apply.join();
    }

    @Override
    public Frames expand(Frame input, Context context) {
        if (join == RowOperator.Apply.Join.UNIT) {
            for (int row = 0; row < input.size; row++) {
                inner.run(RowByRow.start(input, row), context).drain();
            }
            return RowByRow.of(List.of(input));
        }
        return new RowByRow(
                input,
                outputs,
                join == RowOperator.Apply.Join.LEFT,
                context.batchSize,
                row -> inner.run(RowByRow.start(input, row), context));
    }
}
