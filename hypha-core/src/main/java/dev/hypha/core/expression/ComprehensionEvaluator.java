package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code [x IN list WHERE filter | result]}. */
record ComprehensionEvaluator(Elements elements, Evaluator filter, Evaluator result) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        @Nullable List<?>[] lists = elements.lists(frame, context);
        List<List<@Nullable Object>> built = new ArrayList<>(frame.size);
        @Nullable Object[] values = new Object[frame.size];
        for (int row = 0; row < frame.size; row++) {
            built.add(new ArrayList<>());
            values[row] = lists[row] == null ? null : built.get(row);
        }
        Tally made = new Tally(context.execution, "a list comprehension");
        Elements.Walk walk = elements.walk(frame, lists);
        for (Frame batch; (batch = walk.next(context.batchSize)) != null; ) {
            context.execution.check();
            LongVector truths = Truth.of(filter.evaluate(batch, context), batch.size, elements.position());
            IntList kept = new IntList();
            for (int row = 0; row < batch.size; row++) {
                if (Truth.isTrue(truths, row)) {
                    kept.add(row);
                }
            }
            if (kept.size > 0) {
                Vector results = result.evaluate(
                        kept.size == batch.size ? batch : batch.select(kept.values, kept.size), context);
                made.add(Sizes.of(results, kept.size) + (results instanceof ObjectVector ? 0L : 20L) * kept.size);
                for (int i = 0; i < kept.size; i++) {
                    built.get(walk.origins[kept.values[i]]).add(results.get(i));
                }
            }
        }
        return Vectors.pack(values, frame.size);
    }
}
