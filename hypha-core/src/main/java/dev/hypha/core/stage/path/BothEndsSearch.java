package dev.hypha.core.stage.path;

import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Finds the shortest paths between two nodes by searching from both until the searches meet. While the first node stays
 * the same from row to row, its search is kept, and it grows as fast as the searches from the other ends add up.
 */
final class BothEndsSearch {
    private final PathOperator.Direct direct;
    private final boolean all;
    private final boolean readsRow;
    private final Stepper forwards;
    private final Stepper backwards;

    BothEndsSearch(PathOperator.Direct direct, boolean all, Compilation compilation) {
        PathOperator.Round round = direct.forward().round();
        this.direct = direct;
        this.all = all;
        this.readsRow = !Set.of(round.first()).containsAll(round.plan().inputs(List.of()));
        this.forwards = new Stepper(round, List.of(), compilation);
        this.backwards = new Stepper(direct.backward(), List.of(), compilation);
    }

    private final class Sides {
        final BreadthFirst.Memory memory = all ? BreadthFirst.Memory.ALL_WAYS_BACK : BreadthFirst.Memory.ONE_WAY_BACK;
        final BreadthFirst forward = new BreadthFirst(forwards, memory);
        final BreadthFirst backward = new BreadthFirst(backwards, memory);
        long spentBackwards;
    }

    Frames find(Frame row, int from, int to, Context context) {
        Sides sides = context.scratch(this, Sides.class, Sides::new);
        BreadthFirst forward = sides.forward;
        BreadthFirst backward = sides.backward;
        if (forward.root() != from || readsRow || !context.isOldView()) {
            forward.begin(from);
            sides.spentBackwards = 0;
        }
        backward.begin(to);
        List<int[]> paths = new ArrayList<>();
        Tally made = new Tally(context.execution, "all the shortest paths between two nodes");
        meet(backward, sides, paths, made);
        while (paths.isEmpty()
                && forward.levelSize() > 0
                && backward.levelSize() > 0
                && forward.depth() + backward.depth() < direct.forward().max()) {
            BreadthFirst side = forward.levelSize() <= backward.levelSize() + sides.spentBackwards ? forward : backward;
            side.advance(row, context);
            meet(side, sides, paths, made);
        }
        sides.spentBackwards += backward.nodes.size;
        return Frames.inBatches(rows(paths), context.batchSize);
    }

    /** Adds the paths through each node of one side's last level that the other side has reached. */
    private void meet(BreadthFirst side, Sides sides, List<int[]> paths, Tally made) {
        BreadthFirst other = side == sides.forward ? sides.backward : sides.forward;
        for (int number = side.levelStart(); number < side.nodes.size && (all || paths.isEmpty()); number++) {
            int node = side.nodes.values[number];
            if (other.numberOf(node) == BreadthFirst.NONE) {
                continue;
            }
            List<int[]> tails = sides.backward.pathsBack(sides.backward.numberOf(node), made);
            for (int[] head : sides.forward.pathsBack(sides.forward.numberOf(node), made)) {
                for (int[] tail : tails) {
                    int[] path = new int[head.length + tail.length - 1];
                    Arrays.setAll(path, i -> i < head.length ? head[head.length - 1 - i] : tail[i - head.length + 1]);
                    paths.add(path);
                    made.add(64 + 16L * path.length);
                }
            }
        }
    }

    private Frame rows(List<int[]> paths) {
        Frame rows = Frame.of(paths.size());
        Symbol trail = direct.lists().trail();
        if (trail != null) {
            rows.put(trail.id(), lists(paths, 1));
        }
        Link.Hop hop = direct.hop();
        for (Link.Group group : direct.lists().groups()) {
            int first = group.element().equals(hop.from()) ? 0 : group.element().equals(hop.relationship()) ? 1 : 2;
            rows.put(group.list().id(), lists(paths, first));
        }
        return rows;
    }

    /** For each path, every second element from {@code first}, one for each relationship. */
    private static Vector lists(List<int[]> paths, int first) {
        Entity entity = first == 1 ? Entity.RELATIONSHIP : Entity.NODE;
        @Nullable Object[] lists = new Object[paths.size()];
        for (int i = 0; i < lists.length; i++) {
            int[] path = paths.get(i);
            List<Object> list = new ArrayList<>();
            for (int step = 0; step < path.length / 2; step++) {
                list.add(entity.ref(path[first + 2 * step]));
            }
            lists[i] = list;
        }
        return new ObjectVector(lists);
    }
}
