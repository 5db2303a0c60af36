package dev.hypha.core.storage.index;

import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Cuts sorted entries into leaves. */
final class LeafWriter {
    private static final int LARGEST_LEAF = 1 << 14;

    final int leafSize;
    private final BlockSink sink;
    private final List<Leaf> leaves = new ArrayList<>();

    LeafWriter(int groupSize, BlockSink sink) {
        this.leafSize = Math.min(groupSize, LARGEST_LEAF);
        this.sink = sink;
    }

    void keep(Leaf leaf) {
        leaves.add(leaf.keep(sink));
    }

    /** Adds leaves of even sizes. */
    void add(List<Entry> entries) {
        long size = entries.size();
        long count = Math.ceilDiv(size, leafSize);
        for (int leaf = 0; leaf < count; leaf++) {
            addLeaf(entries.subList((int) (size * leaf / count), (int) (size * (leaf + 1) / count)));
        }
    }

    private void addLeaf(List<Entry> entries) {
        Object[][] values = new Object[entries.getFirst().key.length][entries.size()];
        int[] ids = new int[entries.size()];
        int distinct = 0;
        for (int row = 0; row < ids.length; row++) {
            Entry entry = entries.get(row);
            ids[row] = entry.id;
            for (int key = 0; key < values.length; key++) {
                values[key][row] = entry.key[key];
            }
            if (row == 0 || entry.compareKey(entries.get(row - 1).key) != 0) {
                distinct++;
            }
        }
        Vector[] keys = new Vector[values.length];
        Arrays.setAll(keys, key -> new ObjectVector(values[key]));
        leaves.add(Leaf.of(keys, ids, distinct, sink));
    }

    /** Adds the first {@code count} entries of an index on one integer key. */
    void add(long[] keys, int[] ids, int count) {
        for (int from = 0; from < count; from += leafSize) {
            int to = from + Math.min(leafSize, count - from);
            int distinct = 1;
            for (int row = from + 1; row < to; row++) {
                distinct += keys[row] == keys[row - 1] ? 0 : 1;
            }
            Vector[] column = {new LongVector(LongVector.Kind.INTEGER, Arrays.copyOfRange(keys, from, to), null)};
            leaves.add(Leaf.of(column, Arrays.copyOfRange(ids, from, to), distinct, sink));
        }
    }

    Leaves finish() {
        return new Leaves(leaves);
    }
}
