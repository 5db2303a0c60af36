package dev.hypha.core.stage.match;

import dev.hypha.core.expression.Truth;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.MatchCounter;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.cypher.bound.Symbol;
import java.util.Arrays;

/** Runs {@link MatchOperator.Multiply}. */
final class MultiplyStage extends MappingStage implements MatchCounter.Multiplier {
    private final MatchOperator.Multiply multiply;
    private final MatchCounter counter;

    MultiplyStage(MatchOperator.Multiply multiply, Compilation compilation) {
        this.multiply = multiply;
        this.counter = new MatchCounter(multiply.inner(), false, compilation);
    }

    /** The counts that one thread has worked out, by the number of their key. */
    private static final class Memory {
        final Interner keys = new Interner();
        long[] counts = new long[64];
    }

    @Override
    public Frame apply(Frame input, Context context) {
        if (multiply.markers().isEmpty()) {
            return input.weigh(factors(input, context));
        }
        long[] counts = counts(input, context);
        boolean[] unmatched = new boolean[input.size];
        for (int row = 0; row < input.size; row++) {
            unmatched[row] = counts[row] == 0;
        }
        Frame output = input.weigh(atLeastOne(counts));
        long[] truths = new long[input.size];
        Arrays.fill(truths, 1);
        multiply.markers().forEach(marker -> output.put(marker.id(), Truth.vector(truths, unmatched)));
        return output;
    }

    @Override
    public long[] factors(Frame input, Context context) {
        long[] counts = counts(input, context);
        return multiply.optional() ? atLeastOne(counts) : counts;
    }

    private static long[] atLeastOne(long[] counts) {
        for (int row = 0; row < counts.length; row++) {
            counts[row] += (counts[row] - 1) >>> 63;
        }
        return counts;
    }

    private long[] counts(Frame input, Context context) {
        Symbol key = multiply.key();
        if (key == null) {
            return counter.count(input, context);
        }
        Memory memory = context.scratch(this, Memory.class, Memory::new);
        int known = memory.keys.size();
        int[] numbers = memory.keys.intern(input.column(key.id()), input.size);
        if (memory.keys.size() > known) {
            IntList fresh = PairInterner.firstRows(numbers, input.size, known);
            if (memory.keys.size() > memory.counts.length) {
                memory.counts = Arrays.copyOf(memory.counts, memory.keys.size() * 2);
            }
            long[] counts = counter.count(input.select(fresh.values, fresh.size), context);
            System.arraycopy(counts, 0, memory.counts, known, fresh.size);
        }
        return Gather.longs(memory.counts, numbers, input.size);
    }
}
