package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Cursor;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.runtime.Stage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.table.TupleInterner;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;

/** Runs {@link RowOperator.Distinct}. It streams, so a LIMIT after it stops the input early. */
final class DistinctStage implements Stage {
    private final int[] slots;

    DistinctStage(RowOperator.Distinct distinct) {
        this.slots = Compilation.slots(distinct.keys());
    }

    @Override
    public Cursor open(Context opened, Frame start) {
        return new MappingStage() {
            private final TupleInterner tuples = new TupleInterner(slots.length);
            private int seen;

            @Override
            public Frame apply(Frame input, Context context) {
                Vector[] keys = new Vector[slots.length];
                Arrays.setAll(keys, i -> input.column(slots[i]));
                IntList fresh = PairInterner.firstRows(tuples.intern(keys, input.size), input.size, seen);
                seen += fresh.size;
                return input.withWeights(null).select(fresh.values, fresh.size);
            }
        }.open(opened, start);
    }
}
