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
import dev.hypha.core.vector.LongVector;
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
        KnownCounts known = context.scratch(
                this, KnownCounts.class, () -> context.execution.shared(this, KnownCounts.class, KnownCounts::new));
        long[] counts = new long[input.size];
        if (!known.read(input.nodes(key.id()), counts)) {
            countUnknown(input, key, counts, known, context);
        }
        return counts;
    }

    private void countUnknown(Frame input, Symbol key, long[] counts, KnownCounts known, Context context) {
        int[] nodes = input.nodes(key.id());
        int[] rows = new int[counts.length];
        int unknown = 0;
        for (int row = 0; row < counts.length; row++) {
            rows[unknown] = row;
            unknown += (int) (counts[row] >>> 63);
        }
        long[] ids = new long[unknown];
        Arrays.setAll(ids, i -> nodes[rows[i]]);
        int[] numbers = new Interner().intern(new LongVector(LongVector.Kind.INTEGER, ids, null), unknown);
        IntList firsts = PairInterner.firstRows(numbers, unknown, 0);
        Frame distinct = input.select(Gather.ints(rows, firsts.values, firsts.size), firsts.size);
        long[] found = counter.count(distinct, context);
        known.put(distinct.nodes(key.id()), found);
        for (int i = 0; i < unknown; i++) {
            counts[rows[i]] = found[numbers[i]];
        }
    }
}
