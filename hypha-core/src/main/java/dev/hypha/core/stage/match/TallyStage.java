package dev.hypha.core.stage.match;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.MatchCounter;
import java.util.Arrays;

/** Runs {@link MatchOperator.Tally}. */
final class TallyStage extends MappingStage implements MatchCounter.Multiplier {
    private final MatchOperator.Tally tally;

    TallyStage(MatchOperator.Tally tally) {
        this.tally = tally;
    }

    @Override
    public Frame apply(Frame input, Context context) {
        return input.weigh(factors(input, context));
    }

    @Override
    public long[] factors(Frame input, Context context) {
        long[] factors = new long[input.size];
        Arrays.fill(factors, context.graph().statistics().count(tally.entity(), tally.label()));
        return factors;
    }
}
