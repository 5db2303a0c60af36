package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.spill.DistinctRows;
import dev.hypha.core.spill.Run;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Passes on only the first row with each value in each group. It keeps their order, so it runs on one thread. */
final class DistinctValues implements GroupStates {
    private final GroupStates states;
    private final Execution execution;
    private @Nullable DistinctRows distinct;
    private int groupColumns;
    private int width;

    DistinctValues(GroupStates states, Execution execution) {
        this.states = states;
        this.execution = execution;
    }

    @Override
    public void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments) {
        groupColumns = groups == null ? 0 : 1;
        width = groupColumns + arguments.length;
        Vector[] columns = new Vector[width];
        System.arraycopy(arguments, 0, columns, groupColumns, arguments.length);
        if (groups != null) {
            // Group numbers are dense, as ids are.
            columns[0] = new IdVector(Entity.NODE, groups);
        }
        distinct = distinct == null ? new DistinctRows(execution, groupColumns + 1) : distinct;
        IntList fresh = distinct.add(columns, rows.size);
        Arrays.setAll(columns, i -> columns[i].gather(fresh.values, fresh.size));
        pass(columns, fresh.size, groupCount);
    }

    private void pass(Vector[] columns, int count, int groupCount) {
        states.add(
                groupColumns == 0 ? null : Vectors.ids(columns[0], Entity.NODE, count),
                groupCount,
                Frame.of(count),
                Arrays.copyOfRange(columns, groupColumns, width));
    }

    @Override
    public long bytes(int groupCount) {
        return states.bytes(groupCount);
    }

    @Override
    public void absorb(GroupStates other, int[] groups, int groupCount) {
        throw new IllegalStateException("The planner splits no aggregation over distinct values among threads");
    }

    @Override
    public Vector results(int groupCount) {
        Frames late = distinct == null ? Frames.NONE : distinct.rest();
        long before = states.bytes(groupCount);
        for (Frame frame; (frame = late.next()) != null; ) {
            pass(Run.columns(frame, width), frame.size, groupCount);
            execution.memory.requireRoom(states.bytes(groupCount) - before, "the values of collect() and its kin");
        }
        return states.results(groupCount);
    }

    @Override
    public void close() {
        if (distinct != null) {
            distinct.close();
        }
    }
}
