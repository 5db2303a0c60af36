package dev.hypha.core.stage.match;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.table.Buckets;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.TupleInterner;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link MatchOperator.HashJoin}. On the OLD view the table is built once, for all threads. Where a key cannot be
 * worked out, rows are paired with every node, so that the filter after the join decides whether that is an error.
 */
final class HashJoinStage implements Stage {
    private final Symbol symbol;
    private final Program build;
    private final Evaluator[] buildKeys;
    private final Evaluator[] probeKeys;

    HashJoinStage(MatchOperator.HashJoin join, Compilation compilation) {
        this.symbol = join.symbol();
        this.build = compilation.program(join.build(), List.of(symbol));
        this.buildKeys = compilation.evaluators(join.buildKeys());
        this.probeKeys = compilation.evaluators(join.probeKeys());
    }

    /** The nodes of each key lie side by side, from {@code starts[key]} to {@code starts[key + 1]}. */
    private static final class Table {
        final TupleInterner keys;
        final Memory.Claim claim;
        int[] starts = {};
        int[] nodes = {};
        boolean failed;

        /** The nodes that came after memory ran short, by their first key. */
        @Nullable
        SpilledJoinTable spilled;

        Table(int width, Memory.Claim claim) {
            this.keys = new TupleInterner(width);
            this.claim = claim;
        }

        IndexReader.IdStream find(int key, Vector firstKeys, int row) {
            IndexReader.IdStream first =
                    key < 0 ? Lookups.NOTHING : Lookups.stream(nodes, starts[key], starts[key + 1]);
            Object value = spilled == null ? null : firstKeys.get(row);
            if (spilled == null || value == null) {
                return first;
            }
            IndexReader.IdStream later = spilled.find(value);
            return limit -> {
                int[] ids = first.next(limit);
                return ids.length > 0 ? ids : later.next(limit);
            };
        }

        void close() {
            claim.release();
            if (spilled != null) {
                spilled.close();
            }
        }
    }

    @Override
    public Cursor open(Context context, Frame start) {
        return new Cursor() {
            private @Nullable Table table;
            private Frames pending = Frames.NONE;

            @Override
            public @Nullable Frame pull() {
                return pending.next();
            }

            @Override
            public void close() {
                if (table != null && !context.isOldView()) {
                    table.close();
                }
            }

            @Override
            public void push(Frame input) {
                if (table == null) {
                    table = context.isOldView()
                            ? context.execution.shared(HashJoinStage.this, Table.class, () -> build(context))
                            : build(context);
                }
                pending = probe(table, input, context);
            }
        };
    }

    private Frames probe(Table table, Frame input, Context context) {
        if (table.nodes.length == 0 && !table.failed) {
            return Frames.NONE;
        }
        Vector[] keys = table.failed ? null : evaluate(probeKeys, input, context);
        if (keys == null) {
            return new RowByRow(
                    input, new int[] {symbol.id()}, false, context.batchSize, _ -> build.run(Frame.of(1), context));
        }
        int[] numbers = table.keys.find(keys, input.size);
        for (Vector key : keys) {
            for (int row = 0; row < input.size; row++) {
                numbers[row] = key.isNull(row) ? -1 : numbers[row];
            }
        }
        return new Lookups(
                input, Entity.NODE, symbol, context.batchSize, row -> table.find(numbers[row], keys[0], row));
    }

    private static Vector @Nullable [] evaluate(Evaluator[] keys, Frame frame, Context context) {
        try {
            return Evaluator.evaluateAll(keys, frame, context);
        } catch (CypherException _) {
            context.execution.check();
            return null;
        }
    }

    private Table build(Context context) {
        Table table = new Table(buildKeys.length, context.execution.memory.claim("a join"));
        IntList keys = new IntList();
        IntList nodes = new IntList();
        Frames rows = build.run(Frame.of(1), context);
        for (Frame frame; (frame = rows.next()) != null; ) {
            Vector[] values = evaluate(buildKeys, frame, context);
            if (values == null) {
                table.failed = true;
                return table;
            } else if (table.spilled != null) {
                table.spilled.add(values[0], frame.nodes(symbol.id()), frame.size);
                continue;
            }
            keys.addAll(table.keys.intern(values, frame.size), frame.size);
            nodes.addAll(frame.nodes(symbol.id()), frame.size);
            if (!table.claim.tryHold(table.keys.bytes() + 24L * nodes.size)) {
                table.spilled = new SpilledJoinTable(context.execution);
            }
        }
        if (table.spilled != null) {
            table.spilled.finish();
        }
        Buckets buckets = new Buckets(keys, nodes, nodes.size);
        table.starts = buckets.starts;
        table.nodes = buckets.values;
        return table;
    }
}
