package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** For each group of spilled rows, the position of its first row. */
final class FirstPositions implements GroupStates {
    /** Stands in for states that have been dropped. */
    static final GroupStates NONE = new FirstPositions();

    private final VectorBuilder positions = new VectorBuilder();

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        IntList fresh = PairInterner.firstRows(Objects.requireNonNull(groups), rows.size, positions.size());
        positions.append(arguments[0].gather(fresh.values, fresh.size), fresh.size);
    }

    @Override
    public long bytes(int groupCount) {
        return 16L * groupCount;
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        throw new IllegalStateException("Spilled rows are grouped on one thread");
    }

    @Override
    public Vector results(int groupCount) {
        return positions.build();
    }
}
