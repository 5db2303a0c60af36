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
    /** A statement with more live symbols has as many clauses, so copying them at each barrier would be quadratic. */
    private static final int MOST_COPIED = 64;

    /** Null if frames are held as they are. */
    private final int @Nullable [] live;

    BarrierStage(Set<Symbol> live) {
        this.live = live.size() > MOST_COPIED ? null : Compilation.slots(live);
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new Cursor() {
            private final Deque<Frame> held = new ArrayDeque<>(2);
            private boolean finished;

            @Override
            public void push(Frame input) {
                held.add(live == null ? input : input.detach(live));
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
