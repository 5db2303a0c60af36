package dev.hypha.core.storage.adjacency;

import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Packed;
import dev.hypha.core.storage.layer.PairSort;
import java.util.Arrays;

/** Sorts the entries of one group's nodes into lists, and writes them as a {@link Csr}. */
final class CsrWriter {
    private final int first;
    private final int rows;
    private final int[] offsets;
    private final int[] neighbours;
    private final int[] relationships;
    private final boolean single;

    /** @param entries at least one, in any order, with the id of the node that each belongs to as its row */
    CsrWriter(Neighbours entries) {
        first = least(entries.rows, entries.size);
        rows = greatest(entries.rows, entries.size) - first + 1;
        offsets = new int[rows + 1];
        countDegrees(entries);
        single = greatest(offsets, offsets.length) == 1;
        sumDegrees();
        neighbours = new int[single ? rows : entries.size];
        relationships = new int[neighbours.length];
        if (single) {
            placeByRow(entries);
        } else {
            placeInLists(entries);
            sortLists();
        }
    }

    // An import runs these in a new JVM, where a method with one loop is compiled soonest, and only once.

    private static int least(int[] values, int count) {
        int least = Integer.MAX_VALUE;
        for (int i = 0; i < count; i++) {
            least = Math.min(least, values[i]);
        }
        return least;
    }

    private static int greatest(int[] values, int count) {
        int most = 0;
        for (int i = 0; i < count; i++) {
            most = Math.max(most, values[i]);
        }
        return most;
    }

    private void countDegrees(Neighbours entries) {
        for (int i = 0; i < entries.size; i++) {
            offsets[entries.rows[i] - first + 1]++;
        }
    }

    private void sumDegrees() {
        for (int row = 0; row < rows; row++) {
            offsets[row + 1] += offsets[row];
        }
    }

    private void placeByRow(Neighbours entries) {
        Arrays.fill(neighbours, -1);
        Arrays.fill(relationships, entries.relationships[0]);
        for (int i = 0; i < entries.size; i++) {
            neighbours[entries.rows[i] - first] = entries.nodes[i];
            relationships[entries.rows[i] - first] = entries.relationships[i];
        }
    }

    private void placeInLists(Neighbours entries) {
        int[] next = offsets.clone();
        for (int i = 0; i < entries.size; i++) {
            int at = next[entries.rows[i] - first]++;
            neighbours[at] = entries.nodes[i];
            relationships[at] = entries.relationships[i];
        }
    }

    private void sortLists() {
        for (int row = 0; row < rows; row++) {
            PairSort.sortRange(neighbours, relationships, offsets[row], offsets[row + 1]);
        }
    }

    boolean isSingle() {
        return single;
    }

    ByteWriter encode() {
        ByteWriter out = new ByteWriter();
        out.reserve(Csr.HEADER_SIZE + 4L * offsets.length + 8L * neighbours.length + Long.SIZE);
        out.putInt(first);
        out.putInt(rows);
        out.putInt(neighbours.length);
        out.putInt(single ? 1 : 0);
        if (!single) {
            out.putInts(offsets, 0, offsets.length);
        }
        out.putInts(neighbours, 0, neighbours.length);
        out.putInts(new int[Csr.SHORT_LIST], 0, Csr.SHORT_LIST);
        Packed.write(out, relationships, 0, relationships.length);
        return out;
    }
}
