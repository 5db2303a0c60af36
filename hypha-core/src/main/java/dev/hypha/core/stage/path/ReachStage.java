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
import dev.hypha.cypher.value.Direction;
import java.util.Arrays;
import java.util.List;

/** Runs {@link PathOperator.Reach}. */
final class ReachStage extends ExpandingStage {
    private final PathOperator.Travel travel;
    private final Stepper stepper;
    private final BreadthFirst.Memory memory;

    ReachStage(PathOperator.Reach reach, Compilation compilation) {
        this.travel = reach.travel();
        this.stepper = new Stepper(travel.round(), List.of(), compilation);
        Link.Hop hop = travel.round().plain();
        boolean undirected = hop != null && hop.direction() == Direction.BOTH;
        this.memory = travel.min() == 0
                ? BreadthFirst.Memory.NODES
                : undirected ? BreadthFirst.Memory.UNDIRECTED_CYCLE : BreadthFirst.Memory.DIRECTED_CYCLE;
    }

    @Override
    public Frames expand(Frame input, Context context) {
        int[] starts = input.nodes(travel.from().id());
        int[] ends = travel.into() ? input.nodes(travel.to().id()) : null;
        BreadthFirst search = context.scratch(this, BreadthFirst.class, () -> new BreadthFirst(stepper, memory));
        int[] slots = ends == null ? new int[] {travel.to().id()} : new int[0];
        return new RowByRow(input, slots, false, context.batchSize, row -> {
            if (starts[row] == IdVector.NULL || (ends != null && ends[row] == IdVector.NULL)) {
                return Frames.NONE;
            }
            int target = ends == null ? IdVector.NULL : ends[row];
            Frame outer = RowByRow.start(input, row);
            search.begin(starts[row]);
            while (search.depth() < travel.max() && search.levelSize() > 0 && !reaches(search, target)) {
                search.advance(outer, context);
            }
            if (ends != null) {
                return reaches(search, target) ? Frames.inBatches(Frame.of(1), 1) : Frames.NONE;
            }
            int[] found =
                    Arrays.copyOfRange(search.nodes.values, reaches(search, starts[row]) ? 0 : 1, search.nodes.size);
            return Frames.inBatches(Frame.of(found.length).putNodes(slots[0], found), context.batchSize);
        });
    }

    private boolean reaches(BreadthFirst search, int node) {
        int number = node == IdVector.NULL ? BreadthFirst.NONE : search.numberOf(node);
        boolean cycle = search.shortestCycle() != Integer.MAX_VALUE && search.shortestCycle() <= travel.max();
        return number > 0 || (number == 0 && (travel.min() == 0 || cycle));
    }
}
