package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.storage.layer.Runs;
import dev.hypha.core.storage.layer.Spread;
import dev.hypha.core.storage.layer.Stored;

/** The batch loops over the checkpointed lists of one type and direction. They know nothing of later changes. */
final class StoredLists {
    /** Fewer consecutive nodes than this are not worth a range copy. */
    private static final int LEAST_RANGE = 8;

    /** How many nodes are taken one by one before looking for a range again. */
    private static final int STRIDE = 64;

    /** The lists of ids that are no further apart than this are likely to be in the cache together. */
    private static final int NEARBY = 1 << 15;

    private static final int MOST_PREFETCHED = 1 << 10;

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

    void degrees(int[] nodes, int count, Spread spread, int[] degrees) {
        if (spread == Spread.SCATTERED) {
            Runs runs = new Runs(nodes, 0, count, shift);
            for (int run = 0; run < runs.count(); run++) {
                of(runs.id(run)).degrees(nodes, runs.rows, runs.start(run), runs.start(run + 1), degrees);
            }
            return;
        }
        Csr csr = of(nodes[0]);
        if (spread == Spread.STRETCHES
                && count >= LEAST_RANGE
                && csr.covers(nodes[0])
                && csr.covers(nodes[count - 1])) {
            for (int from = 0, to; from < count; from = to) {
                to = Spread.endOfStretch(nodes, from, count);
                csr.degrees(nodes[from], to - from, degrees, from);
            }
        } else {
            for (int i = 0; i < count; i++) {
                degrees[i] = csr.degree(nodes[i]);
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
                next = end > next ? end : expandEach(nodes, next, to, limit, out);
            }
        } while (next < to && out.size < limit);
        return next;
    }

    /** Takes nodes one by one, about as many as the limit has room for. */
    private int expandEach(int[] nodes, int from, int to, int limit, Neighbours out) {
        int room = Math.clamp((limit - out.size) / of(nodes[from]).usualDegree(), STRIDE, MOST_PREFETCHED);
        int end = from + Math.min(to - from, room);
        boolean far = end - from > STRIDE && Math.abs((long) nodes[from] - nodes[end - 1]) > NEARBY;
        if (far) {
            prefetch(nodes, from, end, out);
        } else {
            end = Math.min(end, from + STRIDE);
        }
        int next = from;
        do {
            of(nodes[next]).append(nodes[next], next, out);
            next++;
        } while (next < end && out.size < limit);
        return next;
    }

    /** Brings lists into the cache. Their sum goes to a spare place in the output so that the compiler keeps the reads. */
    private void prefetch(int[] nodes, int from, int to, Neighbours out) {
        Runs runs = new Runs(nodes, from, to, shift);
        int[] scratch = new int[to - from];
        int sum = 0;
        for (int run = 0; run < runs.count(); run++) {
            sum += of(runs.id(run)).touch(nodes, runs.rows, runs.start(run), runs.start(run + 1), scratch);
        }
        out.reserve(1);
        out.nodes[out.size] = sum;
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

    /** Puts each node's only neighbour, or -1, into {@code found} from {@code at}. */
    void loadSingles(int[] nodes, int from, int to, int[] found, int at) {
        Spread spread = Spread.of(nodes, from, to, shift);
        if (spread == Spread.SCATTERED) {
            Runs runs = new Runs(nodes, from, to, shift);
            for (int run = 0; run < runs.count(); run++) {
                of(runs.id(run))
                        .loadOnlyNeighbours(nodes, runs.rows, runs.start(run), runs.start(run + 1), found, at - from);
            }
            return;
        }
        Csr csr = of(nodes[from]);
        if (spread == Spread.STRETCHES && csr.covers(nodes[from]) && csr.covers(nodes[to - 1])) {
            for (int start = from, end; start < to; start = end) {
                end = Spread.endOfStretch(nodes, start, to);
                csr.copyNeighbours(nodes[start] - csr.first, end - start, found, at + start - from);
            }
        } else {
            for (int i = from; i < to; i++) {
                found[at + i - from] = csr.onlyNeighbour(nodes[i]);
            }
        }
    }
}
