package dev.hypha.core.graph;

/** Ids in parts that threads may read in any order. A writer's scan is valid until its next write. */
public interface IdScan {
    int parts();

    /** The ids of a part, ascending, in an array of exactly their number. It may be empty. */
    int[] read(int part);
}
