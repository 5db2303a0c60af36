package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import org.jspecify.annotations.Nullable;

/** Runs {@link RowOperator.OptionalMatch}. */
final class OptionalMatchStage extends ExpandingStage {
    private final Program inner;
    private final int[] outputs;
    private final boolean ordered;
    private final int originSlot;

    OptionalMatchStage(RowOperator.OptionalMatch optional, Compilation compilation) {
        this.inner = compilation.program(optional.inner(), optional.outputs());
        this.outputs = Compilation.slots(optional.outputs());
        this.ordered = optional.ordered();
        this.originSlot = compilation.newSlot();
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Frames matches = inner.run(input.extend().markOrigins(originSlot), context);
        return new Frames() {
            private final boolean[] answered = new boolean[input.size];
            private int nextInOrder;
            private boolean ended;

            @Override
            public @Nullable Frame next() {
                if (ended) {
                    return null;
                }
                Frame frame = matches.next();
                if (frame == null) {
                    ended = true;
                    return unanswered();
                }
                int[] origins = frame.origins(originSlot);
                for (int row = 0; row < frame.size; row++) {
                    answered[origins[row]] = true;
                }
                return ordered ? withGapsFilled(frame, origins) : frame;
            }

            private Frame unanswered() {
                int[] rows = new int[input.size];
                int count = 0;
                for (int row = 0; row < input.size; row++) {
                    rows[count] = row;
                    count += answered[row] ? 0 : 1;
                }
                Frame output = input.select(rows, count);
                for (int slot : outputs) {
                    output.put(slot, Vector.NULLS);
                }
                return output;
            }

            // Matches come in the order of their origins, so a row that they pass over has none.
            private Frame withGapsFilled(Frame frame, int[] origins) {
                IntList rows = new IntList();
                IntList sources = new IntList();
                for (int row = 0; row < frame.size; row++) {
                    for (; nextInOrder < origins[row]; nextInOrder++) {
                        if (!answered[nextInOrder]) {
                            answered[nextInOrder] = true;
                            rows.add(nextInOrder);
                            sources.add(-1);
                        }
                    }
                    rows.add(origins[row]);
                    sources.add(row);
                }
                if (rows.size == frame.size) {
                    return frame;
                }
                long[] weights = frame.weights == null ? null : new long[rows.size];
                for (int i = 0; weights != null && frame.weights != null && i < rows.size; i++) {
                    long own = input.weights == null ? 1 : input.weights[rows.values[i]];
                    weights[i] = sources.values[i] < 0 ? own : frame.weights[sources.values[i]];
                }
                Frame output = input.select(rows.values, rows.size).withWeights(weights);
                for (int slot : outputs) {
                    output.put(slot, Vectors.gatherOrNull(frame.column(slot), sources.values, rows.size));
                }
                return output;
            }
        };
    }
}
