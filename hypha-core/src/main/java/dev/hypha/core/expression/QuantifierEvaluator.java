package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.CypherException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code all}, {@code any}, {@code none} and {@code single}. */
record QuantifierEvaluator(Expression.Quantifier quantifier, Elements elements, Evaluator condition)
        implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        @Nullable List<?>[] lists = elements.lists(frame, context);
        try {
            return evaluate(frame, lists.clone(), context.batchSize, context);
        } catch (CypherException _) {
            // The element that failed may come after the one that settles its list.
            return evaluate(frame, lists, 1, context);
        }
    }

    private Vector evaluate(Frame frame, @Nullable List<?>[] lists, int batchSize, Context context) {
        boolean[] unknown = new boolean[frame.size];
        for (int row = 0; row < frame.size; row++) {
            unknown[row] = lists[row] == null;
        }
        long sought = quantifier == Expression.Quantifier.ALL ? 0 : 1;
        int enough = quantifier == Expression.Quantifier.SINGLE ? 2 : 1;
        int[] hits = new int[frame.size];
        Elements.Walk walk = elements.walk(frame, lists);
        for (Frame batch; (batch = walk.next(batchSize)) != null; ) {
            context.execution.check();
            LongVector truths = Truth.of(condition.evaluate(batch, context), batch.size, elements.position());
            for (int i = 0; i < batch.size; i++) {
                int row = walk.origins[i];
                if (truths.isNull(i)) {
                    unknown[row] = true;
                } else if (truths.values[i] == sought && ++hits[row] == enough) {
                    lists[row] = null;
                }
            }
        }
        long[] values = new long[frame.size];
        for (int row = 0; row < frame.size; row++) {
            unknown[row] &= hits[row] < enough;
            boolean holds = switch (quantifier) {
                case ALL, NONE -> hits[row] == 0;
                case ANY -> hits[row] > 0;
                case SINGLE -> hits[row] == 1;
            };
            values[row] = holds ? 1 : 0;
        }
        return Truth.vector(values, unknown);
    }
}
