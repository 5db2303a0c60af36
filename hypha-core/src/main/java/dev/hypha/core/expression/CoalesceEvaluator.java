package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Vector;

/** {@code coalesce(a, b)}. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CoalesceEvaluator(Evaluator[] operands, boolean kernels) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        Pieces values = new Pieces(frame.size);
        Undecided open = new Undecided(frame);
        for (int i = 0; i < operands.length && open.remain(); i++) {
            Vector operand = operands[i].evaluate(open.frame, context);
            boolean[] nulls = UnaryEvaluator.nulls(operand, open.frame.size);
            int[] remaining = new int[open.frame.size];
            int count = 0;
            for (int row = 0; row < remaining.length; row++) {
                remaining[count] = open.rows[row];
                count += nulls[row] ? 1 : 0;
            }
            if (count == 0 && i == 0) {
                return operand;
            } else if (count < remaining.length) {
                values.put(operand, open.rows, remaining.length);
            }
            open.narrow(remaining, count);
        }
        return values.join(kernels);
    }
}
