package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code reduce}. It takes the first element of every row's list in one step, then the second, and so on. */
record ReduceEvaluator(int totalSlot, Evaluator initial, Elements elements, Evaluator step) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        @Nullable List<?>[] lists = elements.lists(frame, context);
        Vector initials = initial.evaluate(frame, context);
        @Nullable Object[] totals = new Object[frame.size];
        for (int row = 0; row < frame.size; row++) {
            totals[row] = lists[row] == null ? null : initials.get(row);
        }
        int[] open = Gather.range(0, frame.size);
        int count = frame.size;
        for (int index = 0; count > 0; index++) {
            context.execution.check();
            int[] rows = new int[count];
            @Nullable Object[] before = new Object[count];
            @Nullable Object[] next = new Object[count];
            count = 0;
            for (int i = 0; i < rows.length; i++) {
                List<?> list = lists[open[i]];
                if (list != null && index < list.size()) {
                    before[count] = totals[open[i]];
                    next[count] = list.get(index);
                    rows[count++] = open[i];
                }
            }
            open = rows;
            if (count > 0) {
                Frame batch = frame.select(rows, count)
                        .put(totalSlot, Vectors.pack(before, count))
                        .put(elements.slot(), Vectors.pack(next, count));
                Vector after = step.evaluate(batch, context);
                for (int i = 0; i < count; i++) {
                    totals[rows[i]] = after.get(i);
                }
            }
        }
        return Vectors.pack(totals, frame.size);
    }
}
