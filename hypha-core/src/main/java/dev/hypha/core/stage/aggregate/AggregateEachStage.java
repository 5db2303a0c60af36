package dev.hypha.core.stage.aggregate;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.bound.Clause;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Runs {@link RowOperator.AggregateEach}. A row's number in its frame is the number of its group. */
public final class AggregateEachStage extends MappingStage {
    private final Program inner;
    private final List<Grouping.Call> calls;
    private final int[] slots;
    private final boolean keepsEmpty;
    private final int originSlot;

    public AggregateEachStage(RowOperator.AggregateEach each, Compilation compilation) {
        this.inner = compilation.program(each.inner(), each.arguments());
        this.calls = AggregateStage.calls(each.aggregations(), compilation);
        this.slots = Compilation.slots(
                each.aggregations().stream().map(Clause.Aggregation::symbol).toList());
        this.keepsEmpty = each.keepsEmpty();
        this.originSlot = compilation.newSlot();
    }

    @Override
    public Frame apply(Frame input, Context context) {
        GroupStates[] states = new GroupStates[calls.size()];
        Arrays.setAll(states, i -> calls.get(i).start().apply(context.execution));
        Memory.Claim claim = context.execution.memory.claim("the values of collect() and its kin");
        try {
            int[] matched = new int[input.size];
            Frames rows = inner.run(input.withWeights(null).markOrigins(originSlot), context);
            for (Frame frame; (frame = rows.next()) != null; ) {
                int[] origins = frame.origins(originSlot);
                long bytes = 0;
                for (int i = 0; i < states.length; i++) {
                    calls.get(i).add(states[i], origins, input.size, frame, context);
                    bytes += states[i].bytes(input.size);
                }
                claim.hold(bytes);
                for (int row = 0; !keepsEmpty && row < frame.size; row++) {
                    matched[origins[row]] = 1;
                }
            }
            Frame output = input.extend();
            for (int i = 0; i < states.length; i++) {
                output.put(slots[i], calls.get(i).results(states[i], input.size));
            }
            return keepsEmpty ? output : withoutEmpty(output, matched);
        } finally {
            claim.release();
            Stream.of(states).forEach(GroupStates::close);
        }
    }

    private static Frame withoutEmpty(Frame frame, int[] matched) {
        int[] rows = new int[frame.size];
        int kept = 0;
        for (int row = 0; row < frame.size; row++) {
            rows[kept] = row;
            kept += matched[row];
        }
        return kept == frame.size ? frame : frame.select(rows, kept);
    }
}
