package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;

/** Runs {@link RowOperator.Skip}. */
final class SkipStage implements Stage {
    private final RowCount count;

    SkipStage(RowOperator.Skip skip, Compilation compilation) {
        this.count = new RowCount(compilation.evaluator(skip.count()), "SKIP", 0, skip.position());
    }

    @Override
    public Cursor open(Context opened, Frame start) {
        return new MappingStage() {
            private long remaining = count.evaluate(opened);

            @Override
            public Frame apply(Frame input, Context context) {
                int skipped = (int) Math.min(remaining, input.size);
                remaining -= skipped;
                return input.slice(skipped, input.size);
            }
        }.open(opened, start);
    }
}
