package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Union}, whose input is the one row that its plan starts from. */
final class UnionStage extends ExpandingStage {
    private final List<Program> programs = new ArrayList<>();
    private final List<int[]> columns = new ArrayList<>();
    private final int[] outputs;

    UnionStage(RowOperator.Union union, Compilation compilation) {
        for (RowOperator.Branch branch : union.branches()) {
            programs.add(compilation.program(branch.plan(), branch.columns()));
            columns.add(Compilation.slots(branch.columns()));
        }
        this.outputs = Compilation.slots(union.outputs());
    }

    @Override
    public Frames expand(Frame input, Context context) {
        return new Frames() {
            private int branch = -1;
            private Frames current = Frames.NONE;

            @Override
            public @Nullable Frame next() {
                Frame frame = current.next();
                while (frame == null && branch + 1 < programs.size()) {
                    current = programs.get(++branch).run(input, context);
                    frame = current.next();
                }
                if (frame == null) {
                    return null;
                }
                Frame output = input.repeat(0, frame.size);
                for (int i = 0; i < outputs.length; i++) {
                    output.put(outputs[i], frame.column(columns.get(branch)[i]));
                }
                return output;
            }

            @Override
            public void close() {
                current.close();
            }
        };
    }
}
