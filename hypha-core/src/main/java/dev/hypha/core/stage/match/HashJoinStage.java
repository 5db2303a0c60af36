package dev.hypha.core.stage.match;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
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

        IndexReader.IdStream find(@Nullable Object value) {
            int key = value == null ? -1 : keys.find(value);
            return key < 0 ? Lookups.NOTHING : Lookups.stream(nodes, starts[key], starts[key + 1]);
        }
    }

    @Override
    public Cursor open(Context opened, Frame start) {
        return new ExpandingStage() {
            private @Nullable Table table;

            @Override
            public Frames expand(Frame input, Context context) {
                if (table == null) {
                    table = context.isOldView()
                            ? context.execution.shared(HashJoinStage.this, Table.class, () -> build(context))
                            : build(context);
                }
                return probe(table, input, context);
            }
        }.open(opened, start);
    }

    private Frames probe(Table table, Frame input, Context context) {
        if (table.nodes.length == 0) {
            return RowByRow.NONE;
        }
        Vector keys = probeKey.evaluate(input, context);
        return new Lookups(input, Entity.NODE, symbol, context.batchSize, row -> table.find(keys.get(row)));
    }

    private Table build(Context context) {
        Table table = new Table();
        IntList keys = new IntList();
        IntList nodes = new IntList();
        Frames rows = build.run(Frame.of(1), context);
        for (Frame frame; (frame = rows.next()) != null; ) {
            keys.addAll(table.keys.intern(buildKey.evaluate(frame, context), frame.size), frame.size);
            nodes.addAll(frame.nodes(symbol.id()), frame.size);
        }
        Buckets buckets = new Buckets(keys, nodes, table.keys.size());
        table.starts = buckets.starts;
        table.nodes = buckets.values;
        return table;
    }
}
