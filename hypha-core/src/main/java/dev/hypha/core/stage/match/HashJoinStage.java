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
import dev.hypha.core.table.Buckets;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link MatchOperator.HashJoin}. On the OLD view the table is built once, for all threads. */
final class HashJoinStage implements Stage {
    private final Symbol symbol;
    private final Program build;
    private final Evaluator buildKey;
    private final Evaluator probeKey;

    HashJoinStage(MatchOperator.HashJoin join, Compilation compilation) {
        this.symbol = join.symbol();
        this.build = compilation.program(join.build(), List.of(symbol));
        this.buildKey = compilation.evaluator(join.buildKey());
        this.probeKey = compilation.evaluator(join.probeKey());
    }

    /** The nodes of each key lie side by side, from {@code starts[key]} to {@code starts[key + 1]}. */
    private static final class Table {
        final Interner keys = new Interner();
        int[] starts = {};
        int[] nodes = {};
        final Memory.Claim claim;

        /** The nodes that came after memory ran short. */
        @Nullable
        SpilledJoinTable spilled;

        Table(Memory.Claim claim) {
            this.claim = claim;
        }

        IndexReader.IdStream find(@Nullable Object value) {
            int key = value == null ? -1 : keys.find(value);
            IndexReader.IdStream first =
                    key < 0 ? Lookups.NOTHING : Lookups.stream(nodes, starts[key], starts[key + 1]);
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
        if (table.nodes.length == 0) {
            return Frames.NONE;
        }
        Vector keys = probeKey.evaluate(input, context);
        return new Lookups(input, Entity.NODE, symbol, context.batchSize, row -> table.find(keys.get(row)));
    }

    private Table build(Context context) {
        Table table = new Table(context.execution.memory.claim("a join"));
        IntList keys = new IntList();
        IntList nodes = new IntList();
        Frames rows = build.run(Frame.of(1), context);
        for (Frame frame; (frame = rows.next()) != null; ) {
            Vector values = buildKey.evaluate(frame, context);
            if (table.spilled != null) {
                table.spilled.add(values, frame.nodes(symbol.id()), frame.size);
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
        Buckets buckets = new Buckets(keys, nodes, table.keys.size());
        table.starts = buckets.starts;
        table.nodes = buckets.values;
        return table;
    }
}
