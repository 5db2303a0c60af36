package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.MatchCounter;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import org.jspecify.annotations.Nullable;

/** Runs {@link MatchOperator.Degree}. */
final class DegreeStage extends MappingStage implements MatchCounter.Multiplier {
    private final Link.Hop hop;
    private final @Nullable Symbol excluded;

    DegreeStage(MatchOperator.Degree degree) {
        this.hop = degree.hop();
        this.excluded = degree.excluded();
    }

    @Override
    public Frame apply(Frame input, Context context) {
        return input.weigh(factors(input, context));
    }

    @Override
    public long[] factors(Frame input, Context context) {
        Adjacency adjacency = context.graph().adjacency(hop.types(), hop.direction());
        int[] nodes = input.nodes(hop.from().id());
        int[] degrees = adjacency.degrees(nodes, input.size);
        long[] factors = new long[input.size];
        for (int row = 0; row < factors.length; row++) {
            factors[row] = degrees[row];
        }
        if (excluded != null) {
            Neighbours unwanted = new Neighbours(true, false);
            // The excluded node was bound earlier, so its list stays in the cache from row to row.
            context.graph()
                    .adjacency(hop.types(), hop.direction().reverse())
                    .connect(input.nodes(excluded.id()), nodes, input.size, unwanted);
            for (int i = 0; i < unwanted.size; i++) {
                factors[unwanted.rows[i]]--;
            }
        }
        return factors;
    }
}
