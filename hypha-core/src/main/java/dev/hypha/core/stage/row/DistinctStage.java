package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.spill.DistinctRows;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Distinct}. It streams until it has to spill, so a LIMIT after it stops the input early. */
final class DistinctStage implements Stage {
    private final int[] slots;

    DistinctStage(RowOperator.Distinct distinct) {
        this.slots = Compilation.slots(distinct.keys());
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new Cursor() {
            private final DistinctRows distinct = new DistinctRows(context.execution, slots.length);
            private @Nullable Frame pending;
            private Frames late = Frames.NONE;

            @Override
            public void push(Frame input) {
                IntList fresh = distinct.add(input.columns(slots), input.size);
                pending = input.withWeights(null).select(fresh.values, fresh.size);
            }

            @Override
            public void finish() {
                late = distinct.rest();
            }

            @Override
            public @Nullable Frame pull() {
                Frame frame = pending;
                pending = null;
                if (frame != null) {
                    return frame;
                }
                frame = late.next();
                return frame == null ? null : start.repeat(0, frame.size).putAll(slots, frame, 0);
            }

            @Override
            public void close() {
                distinct.close();
            }
        };
    }
}
