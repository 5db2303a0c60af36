package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.storage.layer.Shape;
import dev.hypha.core.storage.layer.Stored;

/** The batch loops over the checkpointed lists of one type and direction. They know nothing of later changes. */
final class StoredLists {
    /** Fewer consecutive nodes than this are not worth a range copy. */
    private static final int LEAST_RANGE = 8;

    /** How many nodes are taken one by one before looking for a range again. */
    private static final int STRIDE = 64;

    final Stored<Csr> lists;
    final int shift;

    /** Whether every group's lists are {@link Csr#single}. */
    final boolean single;

    StoredLists(Stored<Csr> lists, int shift, boolean single) {
        this.lists = lists;
        this.shift = shift;
        this.single = single;
    }

    Csr of(int node) {
        return lists.get(node >> shift);
    }

    void addDegrees(int[] nodes, int count, Shape shape, int[] degrees) {
        if (shape == Shape.SCATTERED) {
            for (int i = 0; i < count; i++) {
                degrees[i] += of(nodes[i]).degree(nodes[i]);
            }
            return;
        }
        Csr csr = of(nodes[0]);
        if (shape == Shape.CONSECUTIVE
                && count >= LEAST_RANGE
                && csr.covers(nodes[0])
                && csr.covers(nodes[count - 1])) {
            csr.addDegrees(nodes[0], count, degrees);
        } else {
            for (int i = 0; i < count; i++) {
                degrees[i] += csr.degree(nodes[i]);
            }
        }
    }

    /** As {@link Adjacency#expand}. */
    int expand(int[] nodes, int from, int to, int limit, Neighbours out) {
        int next = from;
        do {
            if (single) {
                int end = next + Math.min(to - next, Math.max(limit - out.size, STRIDE));
                expandSingles(nodes, next, end, out);
                next = end;
            } else {
                int end = expandRange(nodes, next, to, limit, out);
                next = end > next ? end : expandEach(nodes, next, Math.min(to, next + STRIDE), limit, out);
            }
        } while (next < to && out.size < limit);
        return next;
    }

    private int expandEach(int[] nodes, int from, int to, int limit, Neighbours out) {
        int next = from;
        do {
            of(nodes[next]).append(nodes[next], next, out);
            next++;
        } while (next < to && out.size < limit);
        return next;
    }

    /** Takes the consecutive nodes at {@code from} in one copy, or takes none. */
    private int expandRange(int[] nodes, int from, int to, int limit, Neighbours out) {
        int node = nodes[from];
        if (to - from < LEAST_RANGE || nodes[from + LEAST_RANGE - 1] != node + LEAST_RANGE - 1) {
            return from;
        }
        Csr csr = of(node);
        if (csr.single || !csr.covers(node)) {
            return from;
        }
        int most = csr.nodesToReach(node, to - from, limit - out.size);
        int count = 1;
        while (count < most && nodes[from + count] == node + count) {
            count++;
        }
        csr.appendRange(node, count, from, out);
        return from + count;
    }

    /** Loads every node's neighbour or -1, and then squeezes out the gaps. Neither step branches on the data. */
    private void expandSingles(int[] nodes, int from, int to, Neighbours out) {
        int count = to - from;
        out.reserve(count);
        int at = out.size;
        int[] found = out.nodes;
        loadSingles(nodes, from, to, found, at);
        int size = at;
        if (out.wantsRows || out.wantsRelationships) {
            int[] rows = out.wantsRows ? out.rows : out.relationships;
            for (int i = 0; i < count; i++) {
                int neighbour = found[at + i];
                found[size] = neighbour;
                rows[size] = from + i;
                size += ~neighbour >>> 31;
            }
            for (int i = at; out.wantsRelationships && i < size; i++) {
                int node = nodes[rows[i]];
                Csr csr = of(node);
                out.relationships[i] = csr.relationship(node - csr.first);
            }
        } else {
            for (int i = 0; i < count; i++) {
                int neighbour = found[at + i];
                found[size] = neighbour;
                size += ~neighbour >>> 31;
            }
        }
        out.size = size;
    }

    private void loadSingles(int[] nodes, int from, int to, int[] found, int at) {
        Shape shape = Shape.of(nodes, from, to, shift);
        if (shape == Shape.SCATTERED) {
            for (int i = from; i < to; i++) {
                found[at + i - from] = of(nodes[i]).onlyNeighbour(nodes[i]);
            }
            return;
        }
        Csr csr = of(nodes[from]);
        if (shape == Shape.CONSECUTIVE && csr.covers(nodes[from]) && csr.covers(nodes[to - 1])) {
            csr.copyNeighbours(nodes[from] - csr.first, to - from, found, at);
        } else {
            for (int i = from; i < to; i++) {
                found[at + i - from] = csr.onlyNeighbour(nodes[i]);
            }
        }
    }
}
