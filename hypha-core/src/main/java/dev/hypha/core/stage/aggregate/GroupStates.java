package dev.hypha.core.stage.aggregate;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MergingCursor;
import dev.hypha.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The state of one aggregate for every group. {@code groupCount} is always the number of groups so far. */
interface GroupStates {
    /** Adds the rows of a frame, with their weights. Null for {@code groups} puts them all in group 0. */
    void add(int @Nullable [] groups, int groupCount, Frame rows, Vector[] arguments);

    /** As {@link MergingCursor#endShare}. */
    default void endShare(int groupCount) {}

    /** Adds the states of another thread, whose group i is {@code groups[i]} here. */
    void absorb(GroupStates other, int[] groups, int groupCount);

    Vector results(int groupCount);

    /** An estimate of the memory that it holds and has not claimed for itself. */
    long bytes(int groupCount);

    /** The same states in a form that can spill, and no longer be merged with another thread's. */
    default GroupStates spilling(Execution execution, int groupCount) {
        return this;
    }

    default void close() {}
}
