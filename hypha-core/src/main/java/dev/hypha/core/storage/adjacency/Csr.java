package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.layer.Packed;
import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/**
 * The neighbour lists of a range of nodes, for one type and direction, in compressed sparse row form. Each list is
 * sorted by neighbour. If no node has more than one neighbour there are no offsets: entry i belongs to node i, and its
 * neighbour is -1 if there is none.
 *
 * <pre>
 * first          int, the first node's id
 * rows           int, the number of nodes
 * entries        int
 * single         int, 1 if there are no offsets
 * offsets        rows + 1 ints, unless single
 * neighbours     an int for each entry, then 4 spare ones
 * relationships  {@link Packed}, one for each entry
 * </pre>
 */
final class Csr {
    static final int HEADER_SIZE = 16;

    /** A list up to this long is copied without a loop, whose unpredictable end would cost more than the copying. */
    static final int SHORT_LIST = 4;

    static final Csr ABSENT = absent();

    private static final int LONG_LIST = 16;

    final int first;
    final int rows;
    final boolean single;
    private final MemorySegment offsets;
    private final MemorySegment neighbours;
    private final Packed relationships;

    Csr(MemorySegment block) {
        first = block.get(Bytes.INT, 0);
        rows = block.get(Bytes.INT, 4);
        single = block.get(Bytes.INT, 12) != 0;
        offsets = block.asSlice(HEADER_SIZE, single ? 0 : 4L * (rows + 1));
        long at = HEADER_SIZE + offsets.byteSize();
        neighbours = block.asSlice(at, 4L * block.get(Bytes.INT, 8) + 4L * SHORT_LIST);
        relationships = new Packed(block, at + neighbours.byteSize());
    }

    /** All zeros is a block with no rows. */
    private static Csr absent() {
        return new Csr(Arena.ofAuto().allocate(Long.SIZE));
    }

    boolean covers(int node) {
        return Integer.compareUnsigned(node - first, rows) < 0;
    }

    /** Any node's entries: where they start in the low half, and where they end in the high half. */
    long range(int node) {
        if (!covers(node)) {
            return 0;
        }
        int row = node - first;
        if (single) {
            return row | (long) (row + (~neighbour(row) >>> 31)) << 32;
        }
        return offsets.get(Bytes.LONG, 4L * row);
    }

    int degree(int node) {
        long range = range(node);
        return (int) (range >>> 32) - (int) range;
    }

    int offset(int row) {
        return offsets.get(Bytes.INT, 4L * row);
    }

    int neighbour(int entry) {
        return neighbours.get(Bytes.INT, 4L * entry);
    }

    int relationship(int entry) {
        return (int) relationships.get(entry);
    }

    /** Any node's neighbour, or -1, if this is {@link #single} or absent. */
    int onlyNeighbour(int node) {
        return covers(node) ? neighbour(node - first) : -1;
    }

    /** Puts the degrees of {@code count} consecutive nodes, all covered, into {@code degrees} at {@code at}. */
    void degrees(int node, int count, int[] degrees, int at) {
        // Arithmetic on an array is done with vector instructions, and on a segment it is not.
        MemorySegment.copy(single ? neighbours : offsets, Bytes.INT, 4L * (node - first), degrees, at, count);
        int end = at + count;
        if (single) {
            for (int i = at; i < end; i++) {
                degrees[i] = ~degrees[i] >>> 31;
            }
            return;
        }
        for (int i = at; i < end - 1; i++) {
            degrees[i] = degrees[i + 1] - degrees[i];
        }
        degrees[end - 1] = degree(node + count - 1);
    }

    /** Finds the degrees of the nodes at some rows, which are those from {@code order[from]} up to {@code order[to]}. */
    void degrees(int[] nodes, int[] order, int from, int to, int[] degrees) {
        for (int i = from; i < to; i++) {
            degrees[order[i]] = degree(nodes[order[i]]);
        }
    }

    /** Puts the only neighbours of the nodes at some rows into {@code found}, each at its row plus {@code shift}. */
    void loadOnlyNeighbours(int[] nodes, int[] order, int from, int to, int[] found, int shift) {
        for (int i = from; i < to; i++) {
            found[order[i] + shift] = onlyNeighbour(nodes[order[i]]);
        }
    }

    /** Reads the offsets, and then the first entries, of the nodes at some rows, and returns a sum of no meaning. */
    int touch(int[] nodes, int[] order, int from, int to, int[] scratch) {
        for (int i = from; i < to; i++) {
            scratch[i] = (int) range(nodes[order[i]]);
        }
        int sum = 0;
        for (int i = from; i < to; i++) {
            sum += neighbour(scratch[i]);
        }
        return sum;
    }

    int entries() {
        return (int) (neighbours.byteSize() / Integer.BYTES) - SHORT_LIST;
    }

    /** The mean degree, but at least 1. */
    int usualDegree() {
        return Math.max(1, entries() / Math.max(1, rows));
    }

    /** Appends any node's list. */
    void append(int node, int row, Neighbours out) {
        long range = range(node);
        int start = (int) range;
        int degree = (int) (range >>> 32) - start;
        out.reserve(degree + SHORT_LIST);
        int at = out.size;
        if (degree <= SHORT_LIST) {
            long low = neighbours.get(Bytes.LONG, 4L * start);
            long high = neighbours.get(Bytes.LONG, 4L * start + 8);
            int[] nodes = out.nodes;
            nodes[at] = (int) low;
            nodes[at + 1] = (int) (low >>> 32);
            nodes[at + 2] = (int) high;
            nodes[at + 3] = (int) (high >>> 32);
            if (out.wantsRows) {
                int[] owners = out.rows;
                owners[at] = row;
                owners[at + 1] = row;
                owners[at + 2] = row;
                owners[at + 3] = row;
            }
        } else {
            copyNeighbours(start, degree, out.nodes, at);
            if (out.wantsRows) {
                Arrays.fill(out.rows, at, at + degree, row);
            }
        }
        if (out.wantsRelationships) {
            relationships.read(start, degree, out.relationships, at);
        }
        out.size = at + degree;
    }

    /** Appends the lists of {@code count} consecutive nodes, all covered, whose rows count up from {@code row}. */
    void appendRange(int node, int count, int row, Neighbours out) {
        int firstRow = node - first;
        int start = offset(firstRow);
        int length = offset(firstRow + count) - start;
        out.reserve(length + 1);
        int at = out.size;
        copyNeighbours(start, length, out.nodes, at);
        if (out.wantsRelationships) {
            relationships.read(start, length, out.relationships, at);
        }
        if (out.wantsRows) {
            // Mark where each list starts; of several that start at one place only the last is not empty.
            int[] owners = out.rows;
            Arrays.fill(owners, at, at + length, 0);
            for (int i = 0; i < count; i++) {
                owners[at - start + offset(firstRow + i)] = row + i;
            }
            int owner = 0;
            for (int i = at; i < at + length; i++) {
                owner = Math.max(owner, owners[i]);
                owners[i] = owner;
            }
        }
        out.size = at + length;
    }

    void copyNeighbours(int start, int length, int[] target, int at) {
        if (length >= LONG_LIST) {
            MemorySegment.copy(neighbours, Bytes.INT, 4L * start, target, at, length);
        } else {
            for (int i = 0; i < length; i++) {
                target[at + i] = neighbour(start + i);
            }
        }
    }

    /** How many consecutive nodes from {@code node}, at most {@code most}, it takes to reach {@code entries}. */
    int nodesToReach(int node, int most, int entries) {
        int row = node - first;
        int start = offset(row);
        int low = 1;
        int high = Math.min(most, rows - row);
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (offset(row + middle) - start < entries) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Appends the entries of any node that lead to {@code other}. */
    void connect(int node, int other, int row, Neighbours out) {
        long range = range(node);
        int entry = (int) range;
        int end = (int) (range >>> 32);
        for (int length = end - entry; length > 1; length -= length >>> 1) {
            int half = length >>> 1;
            entry += half & ((neighbour(entry + half - 1) - other) >> 31);
        }
        for (; entry < end && neighbour(entry) == other; entry++) {
            out.add(row, other, out.wantsRelationships ? relationship(entry) : 0);
        }
    }
}
