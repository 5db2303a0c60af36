package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.Position;

/** CASE. A result is evaluated only for the rows that take it. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CaseEvaluator(
        Evaluator[] conditions, Evaluator[] results, Evaluator otherwise, boolean kernels, Position position)
        implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        Pieces values = new Pieces(frame.size);
        Undecided open = new Undecided(frame);
        for (int i = 0; i < conditions.length && open.remain(); i++) {
            int size = open.frame.size;
            LongVector truths = Truth.of(conditions[i].evaluate(open.frame, context), size, position);
            int[] taken = new int[size];
            int[] remaining = new int[size];
            int count = 0;
            for (int row = 0; row < size; row++) {
                taken[count] = open.rows[row];
                remaining[row - count] = open.rows[row];
                count += (int) truths.values[row] & (truths.isNull(row) ? 0 : 1);
            }
            if (count > 0) {
                values.put(results[i].evaluate(frame.select(taken, count), context), taken, count);
            }
            open.narrow(remaining, size - count);
        }
        if (open.remain()) {
            values.put(otherwise.evaluate(open.frame, context), open.rows, open.frame.size);
        }
        return values.join(kernels);
    }
}
