package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.MergingCursor;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.spill.RowOrder;
import dev.hypha.core.spill.Sorter;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link RowOperator.Sort}. When only the first k rows are wanted, it sorts and cuts whenever it holds twice that
 * many. From then on, a row whose first key comes after that of the k-th is dropped before its other keys are read.
 */
final class SortStage implements Stage {
    private final Evaluator[] keys;
    private final boolean[] descending;
    private final Evaluator[] wanted;
    private final int[] live;
    private final boolean kernels;

    SortStage(RowOperator.Sort sort, Set<Symbol> live, Compilation compilation) {
        this.keys = compilation.evaluators(
                sort.keys().stream().map(Clause.SortKey::value).toList());
        this.descending = new boolean[keys.length];
        for (int i = 0; i < keys.length; i++) {
            descending[i] = sort.keys().get(i).descending();
        }
        this.wanted = compilation.evaluators(sort.wanted());
        this.live = Compilation.slots(live);
        this.kernels = compilation.tuning().kernels();
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new SortCursor(context, rowsWanted(wanted, context));
    }

    /** The sum of some counts, from 1 to the greatest int, which also stands for all rows if there are none. */
    static int rowsWanted(Evaluator[] wanted, Context context) {
        long limit = wanted.length == 0 ? Integer.MAX_VALUE : 0;
        for (Evaluator count : wanted) {
            // SKIP and LIMIT themselves report a count that is not one.
            limit += count.evaluate(Frame.of(1), context).get(0) instanceof Long rows
                    ? Math.clamp(rows, 0, Integer.MAX_VALUE)
                    : 0;
        }
        return Math.clamp(limit, 1, Integer.MAX_VALUE);
    }

    private final class SortCursor implements MergingCursor {
        private final Context context;
        private final int limit;

        /** Of the keys, and then the live columns. */
        private final Sorter sorter;

        private @Nullable Vector lastWanted;
        private Frames output = Frames.NONE;

        SortCursor(Context context, int limit) {
            this.context = context;
            this.limit = limit;
            this.sorter = new Sorter(context.execution, keys.length + live.length, descending, limit);
        }

        @Override
        public void push(Frame input) {
            Frame frame = input;
            Vector[] columns = new Vector[keys.length + live.length];
            columns[0] = keys[0].evaluate(frame, context);
            if (lastWanted != null) {
                IntList rows = RowOrder.notAfter(columns[0], frame.size, lastWanted, descending[0], kernels);
                if (rows.size == 0) {
                    return;
                }
                frame = frame.select(rows.values, rows.size);
                columns[0] = columns[0].gather(rows.values, rows.size);
            }
            for (int i = 1; i < columns.length; i++) {
                columns[i] = i < keys.length ? keys[i].evaluate(frame, context) : frame.column(live[i - keys.length]);
            }
            sorter.add(columns, frame.size);
            if (sorter.size() >= 2L * limit + 32) {
                lastWanted = sorter.cut();
            }
        }

        @Override
        public void absorb(MergingCursor other) {
            sorter.absorb(((SortCursor) other).sorter);
        }

        @Override
        public void finish() {
            output = sorter.finish();
        }

        @Override
        public @Nullable Frame pull() {
            Frame sorted = output.next();
            return sorted == null ? null : Frame.of(sorted.size).putAll(live, sorted, keys.length);
        }

        @Override
        public void close() {
            output = Frames.NONE;
            sorter.close();
        }
    }
}
