package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.error.Position;
import org.jspecify.annotations.Nullable;

/** CASE. A result is evaluated only for the rows that take it. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CaseEvaluator(Evaluator[] conditions, Evaluator[] results, Evaluator otherwise, Position position)
        implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        @Nullable Object[] values = new Object[frame.size];
        Undecided open = new Undecided(frame);
        for (int i = 0; i < conditions.length && open.remain(); i++) {
            int size = open.frame.size;
            LongVector truths = Truth.of(conditions[i].evaluate(open.frame, context), size, position);
            int[] taken = new int[size];
            int[] remaining = new int[size];
            int takenCount = 0;
            for (int row = 0; row < size; row++) {
                taken[takenCount] = open.rows[row];
                remaining[row - takenCount] = open.rows[row];
                takenCount += Truth.isTrue(truths, row) ? 1 : 0;
            }
            fill(results[i], frame.select(taken, takenCount), taken, values, context);
            open.narrow(remaining, size - takenCount);
        }
        fill(otherwise, open.frame, open.rows, values, context);
        return Vectors.pack(values, frame.size);
    }

    private static void fill(Evaluator result, Frame rows, int[] targets, @Nullable Object[] values, Context context) {
        if (rows.size > 0) {
            Vector vector = result.evaluate(rows, context);
            for (int row = 0; row < rows.size; row++) {
                values[targets[row]] = vector.get(row);
            }
        }
    }
}
