package dev.hypha.core.stage.match;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.value.Entity;

/** Runs {@link MatchOperator.RequireNode}. */
final class RequireNodeStage extends MappingStage {
    private final int slot;

    RequireNodeStage(MatchOperator.RequireNode require) {
        this.slot = require.symbol().id();
    }

    @Override
    public Frame apply(Frame input, Context context) {
        int[] nodes = input.nodes(slot);
        int[] rows = new int[input.size];
        int kept = 0;
        for (int row = 0; row < input.size; row++) {
            rows[kept] = row;
            kept += nodes[row] == IdVector.NULL || context.isDeleted(Entity.NODE, nodes[row]) ? 0 : 1;
        }
        return kept == input.size ? input : input.select(rows, kept);
    }
}
