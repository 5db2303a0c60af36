package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Spread;
import org.jspecify.annotations.Nullable;

/** The relationships of one type in one direction: the checkpointed lists, corrected for the nodes that have changed. */
public final class DirectedAdjacency implements Adjacency {
    /** How far ahead to look for a changed node, which bounds the work lost when the output fills up first. */
    private static final int LOOKAHEAD = 256;

    private final NeighbourLists lists;
    private final NeighbourLists opposite;
    private final IdSet alive;

    /**
     * @param opposite the same relationships, listed from their other ends
     * @param alive the relationships that exist
     */
    public DirectedAdjacency(NeighbourLists lists, NeighbourLists opposite, IdSet alive) {
        this.lists = lists.fastest();
        this.opposite = opposite;
        this.alive = alive;
    }

    @Override
    public void degrees(int[] nodes, int count, int[] degrees) {
        if (count == 0) {
            return;
        }
        noteRead(count);
        Spread spread = Spread.of(nodes, 0, count, lists.stored.shift);
        lists.stored.degrees(nodes, count, spread, degrees);
        if (!lists.changes.isEmpty()) {
            for (int row : lists.changes.changedRows(nodes, count, spread)) {
                ListChanges changed = lists.changesOf(nodes[row]);
                degrees[row] += changed.added - changed.deleted;
            }
        }
    }

    @Override
    public int expand(int[] nodes, int from, int to, int limit, Neighbours out) {
        if (from >= to) {
            return from;
        }
        if (lists.changes.isEmpty()) {
            return lists.stored.expand(nodes, from, to, limit, out);
        }
        int before = out.size;
        int next = from;
        do {
            int horizon = Math.min(to, next + LOOKAHEAD);
            int changed = lists.changes.firstChangedRow(nodes, next, horizon);
            if (changed > next) {
                next = lists.stored.expand(nodes, next, changed, limit, out);
            }
            if (next == changed && changed < horizon) {
                append(nodes[next], next, out);
                next++;
            }
        } while (next < to && out.size < limit);
        noteRead(Math.max(next - from, out.size - before));
        return next;
    }

    @Override
    public int @Nullable [] onlyNeighbours(int[] nodes, int count) {
        if (count == 0 || !lists.stored.single || !lists.changes.isEmpty()) {
            return null;
        }
        int[] found = new int[count];
        lists.stored.loadSingles(nodes, 0, count, found, 0);
        return found;
    }

    void noteRead(int rows) {
        lists.noteRead(rows, alive);
    }

    void append(int node, int row, Neighbours out) {
        lists.append(node, row, alive, out);
    }

    @Override
    public void connect(int[] nodes, int[] others, int count, Neighbours out) {
        noteRead(count);
        for (int i = 0; i < count; i++) {
            connect(nodes[i], others[i], i, out);
        }
    }

    void connect(int node, int other, int row, Neighbours out) {
        if (lists.changes.isEmpty() || !lists.changes.contains(node)) {
            lists.stored.of(node).connect(node, other, row, out);
        } else {
            connectChanged(node, other, row, out);
        }
    }

    private void connectChanged(int node, int other, int row, Neighbours out) {
        Neighbours candidates = new Neighbours(false, true);
        lists.stored.of(node).connect(node, other, row, candidates);
        // Added entries are unsorted, so search from the end that has fewer of them.
        ListChanges here = lists.changesOf(node);
        ListChanges there = opposite.changesOf(other);
        boolean fromHere = here.added <= there.added;
        ListChanges searched = fromHere ? here : there;
        int wanted = fromHere ? other : node;
        for (int i = 0; i < searched.added; i++) {
            if (searched.neighbour(i) == wanted) {
                candidates.add(row, other, searched.relationship(i));
            }
        }
        for (int i = 0; i < candidates.size; i++) {
            if (alive.contains(candidates.relationships[i])) {
                out.add(row, other, candidates.relationships[i]);
            }
        }
    }
}
