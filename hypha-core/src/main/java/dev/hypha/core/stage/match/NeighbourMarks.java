package dev.hypha.core.stage.match;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.table.IdTable;
import dev.hypha.core.vector.IdVector;
import java.util.Arrays;

/**
 * Says of any node how many relationships of one kind a chosen node has to it. The chosen node's neighbours are marked
 * in a table, so that each question costs one read. If it has far more of them than will be asked about, only those
 * that are asked about are marked, by binary search.
 */
final class NeighbourMarks {
    private static final int SEARCH_COST_IN_MARKS = 12;

    final IdTable counts = new IdTable();

    private final Neighbours marked = new Neighbours(false, false);
    private final int[] chosen = {IdVector.NULL};
    private boolean complete;

    /** Forgets the marks, as it must when the graph may have changed. */
    void clear() {
        for (int i = 0; i < marked.size; i++) {
            counts.set(marked.nodes[i], 0);
        }
        marked.size = 0;
        complete = false;
    }

    /** Makes {@link #counts} right for one node and at least a range of {@code asked}. */
    void choose(int node, Adjacency adjacency, int[] asked, int from, int to) {
        if (complete && chosen[0] == node) {
            return;
        }
        clear();
        chosen[0] = node;
        complete = adjacency.degrees(chosen, 1)[0] <= ((long) to - from) * SEARCH_COST_IN_MARKS;
        if (complete) {
            adjacency.expand(chosen, 0, 1, Integer.MAX_VALUE, marked);
        } else {
            search(adjacency, Arrays.copyOfRange(asked, from, to), to - from);
        }
        for (int i = 0; i < marked.size; i++) {
            counts.set(marked.nodes[i], counts.get(marked.nodes[i]) + 1);
        }
    }

    private void search(Adjacency adjacency, int[] asked, int count) {
        int[] distinct = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            distinct[size] = asked[i];
            size += counts.get(asked[i]) ^ 1;
            counts.set(asked[i], 1);
        }
        for (int i = 0; i < size; i++) {
            counts.set(distinct[i], 0);
        }
        int[] same = new int[size];
        Arrays.fill(same, chosen[0]);
        adjacency.connect(same, distinct, size, marked);
    }
}
