package dev.hypha.core.graph;

import org.jspecify.annotations.Nullable;

/** The relationships of some types in one direction. A writer's adjacency is valid until its next write. */
public interface Adjacency {
    /** The number of relationships of each of the first {@code count} nodes. */
    default int[] degrees(int[] nodes, int count) {
        int[] degrees = new int[count];
        degrees(nodes, count, degrees);
        return degrees;
    }

    /** Puts those numbers at the start of {@code degrees}. */
    void degrees(int[] nodes, int count, int[] degrees);

    /**
     * Appends the relationships of {@code nodes[from]}, {@code nodes[from + 1]} and so on to {@code out}, node by node,
     * with the node's index as the row. It takes whole nodes, at least one, and stops soon after {@code out} holds
     * {@code limit} entries or on reaching {@code to}.
     *
     * @return the index of the first node that it did not take
     */
    int expand(int[] nodes, int from, int to, int limit, Neighbours out);

    /** Each node's neighbour, or -1 if it has none. Null unless it is known that no node has more than one. */
    default int @Nullable [] onlyNeighbours(int[] nodes, int count) {
        return null;
    }

    /** Appends the relationships from {@code nodes[i]} to {@code others[i]} with row i, for each i below count. */
    void connect(int[] nodes, int[] others, int count, Neighbours out);
}
