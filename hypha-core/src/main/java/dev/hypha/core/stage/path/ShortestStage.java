package dev.hypha.core.stage.path;

import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.stage.RowByRow;
import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import org.jspecify.annotations.Nullable;

/** Runs {@link PathOperator.Shortest}. */
final class ShortestStage extends ExpandingStage {
    private final Link.Shortest link;
    private final int[] slots;
    private final @Nullable BothEndsSearch bothEnds;
    private final ExhaustiveSearch exhaustive;
    private final boolean mayBeEmpty;

    ShortestStage(PathOperator.Shortest shortest, Compilation compilation) {
        PathOperator.Direct direct = shortest.direct();
        this.link = shortest.link();
        this.slots = Compilation.slots(shortest.outputs());
        this.bothEnds = direct == null ? null : new BothEndsSearch(direct, link.groups(), compilation);
        this.exhaustive = new ExhaustiveSearch(shortest, compilation);
        this.mayBeEmpty = link.body().links().stream().allMatch(part -> part instanceof Link.Repeat r && r.min() == 0);
    }

    @Override
    public Frames expand(Frame input, Context context) {
        int[] starts = input.nodes(link.from().id());
        int[] ends = input.nodes(link.to().id());
        return new RowByRow(input, slots, false, context.batchSize, row -> {
            int from = starts[row];
            int to = ends[row];
            if (from == IdVector.NULL || to == IdVector.NULL) {
                return Frames.NONE;
            } else if (from == to && link.function() && !mayBeEmpty) {
                throw new CypherException(
                        ErrorCode.EXECUTION_FAILED,
                        "A shortest path cannot start and end at the same node. Rule that out with WHERE, allow a"
                                + " length of 0, or write SHORTEST 1 to find a cycle",
                        link.position());
            }
            Frame start = RowByRow.start(input, row);
            return bothEnds == null || from == to
                    ? exhaustive.find(start, from, to, context)
                    : bothEnds.find(start, from, to, context);
        });
    }
}
