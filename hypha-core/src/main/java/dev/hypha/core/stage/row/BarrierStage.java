package dev.hypha.core.stage.row;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.runtime.Weights;
import dev.hypha.core.spill.Run;
import dev.hypha.core.spill.SpillFile;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.Barrier}. */
final class BarrierStage implements Stage {
    /** A statement with more live symbols has as many clauses, so copying them at each barrier would be quadratic. */
    private static final int MOST_COPIED = 64;

    private static final int FRAME_BYTES = 100;

    /** Null if frames are held as they are. */
    private final int @Nullable [] live;

    BarrierStage(Set<Symbol> live) {
        this.live = live.size() > MOST_COPIED ? null : Compilation.slots(live);
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new Cursor() {
            private final Deque<Frame> held = new ArrayDeque<>(2);
            private final Memory.Claim claim = context.execution.memory.claim("the rows between two clauses");
            private long bytes;
            private @Nullable SpillFile file;
            private @Nullable Run spilled;
            private @Nullable Frames late;

            @Override
            public void push(Frame input) {
                if (live == null) {
                    held.add(input);
                    bytes += 8L * MOST_COPIED * input.size;
                    claim.hold(bytes);
                    return;
                }
                Vector[] columns = input.columns(live);
                bytes += FRAME_BYTES + Sizes.of(columns, input.size);
                if (spilled == null && claim.tryHold(bytes)) {
                    held.add(input.detach(live));
                    return;
                } else if (spilled == null) {
                    file = new SpillFile(context.execution);
                    spilled = new Run(file);
                }
                columns = Arrays.copyOf(columns, live.length + 1);
                columns[live.length] = Weights.column(input);
                spilled.add(columns, input.size);
            }

            @Override
            public void finish() {
                late = spilled == null ? Frames.NONE : spilled.read();
            }

            @Override
            public @Nullable Frame pull() {
                if (late == null || live == null || !held.isEmpty()) {
                    return late == null ? null : held.poll();
                }
                Frame frame = late.next();
                return frame == null
                        ? null
                        : Weights.weighted(Frame.of(frame.size), frame.column(live.length))
                                .putAll(live, frame, 0);
            }

            @Override
            public void close() {
                claim.release();
                if (file != null) {
                    file.close();
                }
            }
        };
    }
}
