package dev.hypha.core.stage.row;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Barrier}. */
final class BarrierStage implements Stage {
    private final int[] live;

    BarrierStage(Set<Symbol> live) {
        this.live = Compilation.slots(live);
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new Cursor() {
            private final Deque<Frame> held = new ArrayDeque<>(2);
            private boolean finished;

            @Override
            public void push(Frame input) {
                held.add(input.detach(live));
            }

            @Override
            public void finish() {
                finished = true;
            }

            @Override
            public @Nullable Frame pull() {
                return finished ? held.poll() : null;
            }
        };
    }
}
