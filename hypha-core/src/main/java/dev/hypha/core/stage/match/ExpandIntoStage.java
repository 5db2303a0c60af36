package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.MatchCounter;
import dev.hypha.cypher.bound.Link;

/** Runs a {@link MatchOperator.Expand} between two bound nodes. */
final class ExpandIntoStage extends MappingStage implements MatchCounter.Multiplier {
    private final Link.Hop hop;
    private final boolean listsRelationship;

    ExpandIntoStage(MatchOperator.Expand expand) {
        this.hop = expand.hop();
        this.listsRelationship = expand.listsRelationship();
    }

    @Override
    public Frame apply(Frame input, Context context) {
        Neighbours found = connect(input, listsRelationship, context);
        Frame output = input.select(found.rows, found.size);
        return listsRelationship ? output.putRelationships(hop.relationship().id(), found.relationships) : output;
    }

    @Override
    public long[] factors(Frame input, Context context) {
        Neighbours found = connect(input, false, context);
        long[] factors = new long[input.size];
        for (int i = 0; i < found.size; i++) {
            factors[found.rows[i]]++;
        }
        return factors;
    }

    private Neighbours connect(Frame input, boolean withRelationships, Context context) {
        Neighbours found = new Neighbours(true, withRelationships);

        context.graph()
                .adjacency(hop.types(), hop.direction())
                .connect(input.nodes(hop.from().id()), input.nodes(hop.to().id()), input.size, found);
        return found;
    }
}
