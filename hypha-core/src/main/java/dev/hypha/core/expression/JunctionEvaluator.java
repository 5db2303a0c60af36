package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.Position;
import java.util.Arrays;

/**
 * AND or OR. An operand is evaluated only for the rows that earlier ones left open.
 *
 * @param decisive the value that settles the result: true for OR, false for AND
 */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record JunctionEvaluator(boolean decisive, Evaluator[] operands, Position position) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        long settled = decisive ? 1 : 0;
        long[] values = new long[frame.size];
        boolean[] nulls = new boolean[frame.size];
        Arrays.fill(values, settled ^ 1);
        Undecided open = new Undecided(frame);
        for (int i = 0; i < operands.length && open.remain(); i++) {
            LongVector truths = Truth.of(operands[i].evaluate(open.frame, context), open.frame.size, position);
            int[] remaining = new int[open.frame.size];
            int count = 0;
            for (int row = 0; row < remaining.length; row++) {
                int target = open.rows[row];
                // No branch depends on the data, whose order could not be predicted.
                int unknown = truths.isNull(row) ? 1 : 0;
                int stillOpen = ((int) (truths.values[row] ^ settled) & 1) | unknown;
                values[target] = settled ^ stillOpen;
                nulls[target] = (((nulls[target] ? 1 : 0) | unknown) & stillOpen) != 0;
                remaining[count] = target;
                count += stillOpen;
            }
            open.narrow(remaining, count);
        }
        return Truth.vector(values, nulls);
    }
}
