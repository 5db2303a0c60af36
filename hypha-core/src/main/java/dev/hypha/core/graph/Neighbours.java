package dev.hypha.core.graph;

import java.util.Arrays;

/** A growing list of (row, neighbour, relationship), which an {@link Adjacency} fills by writing to its arrays. */
public final class Neighbours {
    private static final int[] NONE = {};

    /** If false, {@link #rows} stays empty and need not be written. */
    public final boolean wantsRows;

    /** If false, {@link #relationships} stays empty and need not be written. */
    public final boolean wantsRelationships;

    public int[] rows = NONE;
    public int[] nodes = NONE;
    public int[] relationships = NONE;
    public int size;

    public Neighbours(boolean wantsRows, boolean wantsRelationships) {
        this.wantsRows = wantsRows;
        this.wantsRelationships = wantsRelationships;
    }

    /** Makes room for {@code more} entries after the first {@link #size}. */
    public void reserve(int more) {
        if (size + more > nodes.length) {
            grow(Math.max(size + more, nodes.length * 2));
        }
    }

    public void add(int row, int node, int relationship) {
        reserve(1);
        nodes[size] = node;
        if (wantsRows) {
            rows[size] = row;
        }
        if (wantsRelationships) {
            relationships[size] = relationship;
        }
        size++;
    }

    private void grow(int capacity) {
        nodes = Arrays.copyOf(nodes, capacity);
        if (wantsRows) {
            rows = Arrays.copyOf(rows, capacity);
        }
        if (wantsRelationships) {
            relationships = Arrays.copyOf(relationships, capacity);
        }
    }
}
