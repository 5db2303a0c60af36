package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.MergingCursor;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Symbol;
import java.util.Arrays;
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

        /** The keys, and then the live columns. */
        private final VectorBuilder[] columns = new VectorBuilder[keys.length + live.length];

        private @Nullable Vector lastWanted;
        private @Nullable Frames output;

        SortCursor(Context context, int limit) {
            this.context = context;
            this.limit = limit;
            Arrays.setAll(columns, _ -> new VectorBuilder());
        }

        @Override
        public void push(Frame input) {
            Frame frame = input;
            Vector first = keys[0].evaluate(frame, context);
            if (lastWanted != null) {
                IntList rows = RowOrder.notAfter(first, frame.size, lastWanted, descending[0], kernels);
                if (rows.size == 0) {
                    return;
                }
                frame = frame.select(rows.values, rows.size);
                first = first.gather(rows.values, rows.size);
            }
            for (int i = 0; i < columns.length; i++) {
                columns[i].append(
                        i == 0
                                ? first
                                : i < keys.length
                                        ? keys[i].evaluate(frame, context)
                                        : frame.column(live[i - keys.length]),
                        frame.size);
            }
            if (columns[0].size() >= 2L * limit + 32) {
                int[] order = order();
                for (int i = 0; i < columns.length; i++) {
                    Vector kept = columns[i].build().gather(order, limit);
                    columns[i] = new VectorBuilder();
                    columns[i].append(kept, limit);
                }
                lastWanted = columns[0].build().gather(new int[] {limit - 1}, 1);
            }
        }

        private int[] order() {
            Vector[] values = new Vector[keys.length];
            Arrays.setAll(values, i -> columns[i].build());
            return new RowOrder(values, descending, columns[0].size(), kernels).first(limit);
        }

        @Override
        public void absorb(MergingCursor cursor) {
            SortCursor other = (SortCursor) cursor;
            for (int i = 0; i < columns.length; i++) {
                columns[i].append(other.columns[i].build(), other.columns[i].size());
            }
        }

        @Override
        public void finish() {
            Frame all = Frame.of(columns[0].size());
            for (int i = 0; i < live.length; i++) {
                all.put(live[i], columns[keys.length + i].build());
            }
            output = Frames.inBatches(all.select(order(), Math.min(all.size, limit)), context.batchSize);
        }

        @Override
        public @Nullable Frame pull() {
            return output == null ? null : output.next();
        }
    }
}
