package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import org.jspecify.annotations.Nullable;

/** {@code coalesce(a, b)}. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CoalesceEvaluator(Evaluator[] operands) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        @Nullable Object[] values = new Object[frame.size];
        Undecided open = new Undecided(frame);
        for (int i = 0; i < operands.length && open.remain(); i++) {
            Vector operand = operands[i].evaluate(open.frame, context);
            int[] remaining = new int[open.frame.size];
            int count = 0;
            for (int row = 0; row < remaining.length; row++) {
                values[open.rows[row]] = operand.get(row);
                if (values[open.rows[row]] == null) {
                    remaining[count++] = open.rows[row];
                }
            }
            open.narrow(remaining, count);
        }
        return Vectors.pack(values, frame.size);
    }
}
