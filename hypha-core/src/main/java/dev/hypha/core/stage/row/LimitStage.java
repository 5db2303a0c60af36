package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Limit}. */
final class LimitStage implements Stage {
    private final RowCount count;
    private final boolean drains;

    LimitStage(RowOperator.Limit limit, Compilation compilation) {
        this.count = new RowCount(compilation.evaluator(limit.count()), "LIMIT", 0, limit.position());
        this.drains = limit.drains();
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new Cursor() {
            private long remaining = count.evaluate(context);
            private @Nullable Frame pending;

            @Override
            public void push(Frame input) {
                int taken = (int) Math.min(remaining, input.size);
                remaining -= taken;
                pending = input.slice(0, taken);
            }

            @Override
            public @Nullable Frame pull() {
                Frame output = pending;
                pending = null;
                return output;
            }

            @Override
            public boolean isFull() {
                return remaining == 0 && !drains;
            }
        };
    }
}
