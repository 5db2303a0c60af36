package dev.hypha.core.stage;

import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.Shape;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Weights;
import java.util.List;

/** Counts the rows that a nested plan gives for each row of a frame. */
public final class MatchCounter {
    /** A stage that only multiplies its rows, and can say by how much. */
    public interface Multiplier {
        long[] factors(Frame input, Context context);
    }

    private final Program program;
    private final boolean batched;
    private final boolean oneIsEnough;
    private final int originSlot;

    /** If {@code oneIsEnough}, a count that is not 0 may be too low. */
    public MatchCounter(Plan plan, boolean oneIsEnough, Compilation compilation) {
        this.program = compilation.program(plan, List.of());
        this.batched = plan.isRowWise() && !(oneIsEnough && plan.any(Shape.Trait.UNBOUNDED));
        this.oneIsEnough = oneIsEnough;
        this.originSlot = compilation.newSlot();
    }

    public long[] count(Frame input, Context context) {
        if (program.onlyStage() instanceof Multiplier multiplier && context.execution.profile == null) {
            return multiplier.factors(input, context);
        }
        long[] counts = new long[input.size];
        if (batched && input.size > 1) {
            Frames matches = program.run(input.withWeights(null).markOrigins(originSlot), context);
            for (Frame frame; (frame = matches.next()) != null; ) {
                add(frame, counts);
            }
            return counts;
        }
        for (int row = 0; row < counts.length; row++) {
            Frames matches = program.run(RowByRow.start(input, row), context);
            for (Frame frame; !(oneIsEnough && counts[row] > 0) && (frame = matches.next()) != null; ) {
                counts[row] = Weights.add(counts[row], Weights.total(frame));
            }
            matches.close();
        }
        return counts;
    }

    private void add(Frame frame, long[] counts) {
        int[] origins = frame.origins(originSlot);
        long[] weights = frame.weights;
        if (weights == null) {
            for (int row = 0; row < frame.size; row++) {
                counts[origins[row]] = Weights.add(counts[origins[row]], 1);
            }
        } else {
            for (int row = 0; row < frame.size; row++) {
                counts[origins[row]] = Weights.add(counts[origins[row]], weights[row]);
            }
        }
    }
}
