package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.Interner;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes on only the first row with each value in each group. It keeps their order, so it runs on one thread. */
final class DistinctValues implements GroupStates {
    private final GroupStates states;
    private final Interner values = new Interner();
    private final PairInterner pairs = new PairInterner();
    private int seen;

    DistinctValues(GroupStates states) {
        this.states = states;
    }

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        int[] numbers = values.intern(arguments[0], rows.size);
        IntList fresh = PairInterner.firstRows(
                groups == null ? numbers : pairs.intern(groups, numbers, rows.size), rows.size, seen);
        seen += fresh.size;
        states.add(
                groups == null ? null : Gather.ints(groups, fresh.values, fresh.size),
                groupCount,
                Frame.of(fresh.size),
                Arrays.stream(arguments)
                        .map(vector -> vector.gather(fresh.values, fresh.size))
                        .toArray(Vector[]::new));
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        throw new IllegalStateException("The planner splits no aggregation over distinct values among threads");
    }

    @Override
    public Vector results(int groupCount) {
        return states.results(groupCount);
    }
}
