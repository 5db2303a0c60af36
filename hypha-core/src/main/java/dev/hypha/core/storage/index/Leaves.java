package dev.hypha.core.storage.index;

import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.table.IntList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The checkpointed entries of an index, in order. A position is a leaf's number in the high half and a row in the low. */
final class Leaves {
    static final Leaves NONE = new Leaves(List.of());

    final long size;
    final long distinct;
    private final Leaf[] leaves;

    Leaves(List<Leaf> leaves) {
        this.leaves = leaves.toArray(new Leaf[0]);
        long entries = 0;
        long keys = 0;
        for (int i = 0; i < this.leaves.length; i++) {
            Leaf leaf = this.leaves[i];
            entries += leaf.size;
            boolean repeats = i > 0 && leaf.first.compareKey(this.leaves[i - 1].first.key) == 0;
            keys += repeats ? leaf.distinct - 1 : leaf.distinct;
        }
        this.size = entries;
        this.distinct = keys;
    }

    int count() {
        return leaves.length;
    }

    Leaf get(int leaf) {
        return leaves[leaf];
    }

    /** Adds the ids of the entries whose keys are equivalent to {@code values}, except those that are gone. */
    void find(@Nullable Object[] values, Patch<Entry> gone, IntList ids) {
        int low = 0;
        int high = leaves.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (leaves[middle].first.compareKey(values) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        if (low > 0) {
            Leaf leaf = leaves[low - 1];
            collect(leaf, firstRowNotBelow(leaf, values), values, gone, ids);
        }
        for (int next = low; next < leaves.length && leaves[next].first.compareKey(values) == 0; next++) {
            collect(leaves[next], 0, values, gone, ids);
        }
    }

    private static int firstRowNotBelow(Leaf leaf, @Nullable Object[] values) {
        Leaf.Content content = leaf.content();
        int low = 0;
        int high = leaf.size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (content.compareKey(middle, values) < 0) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private static void collect(Leaf leaf, int from, @Nullable Object[] values, Patch<Entry> gone, IntList ids) {
        Leaf.Content content = leaf.content();
        for (int row = from; row < leaf.size && content.compareKey(row, values) == 0; row++) {
            int id = content.id(row);
            if (!gone.contains(id)) {
                ids.add(id);
            }
        }
    }

    /** The number of the leaf in which an entry belongs. There is at least one. */
    int leafOf(Entry entry) {
        return Math.max(0, firstWhere(leaves.length, leaf -> leaves[leaf].first.compareTo(entry) > 0) - 1);
    }

    /** The position of the first entry that passes a test which, once passed, stays passed. */
    long firstWhere(Predicate<Entry> test) {
        int after = firstWhere(leaves.length, leaf -> test.test(leaves[leaf].first));
        if (after > 0) {
            Leaf leaf = leaves[after - 1];
            int row =
                    firstWhere(leaf.size, candidate -> test.test(leaf.content().entry(candidate)));
            if (row < leaf.size) {
                return (after - 1L) << 32 | row;
            }
        }
        return (long) after << 32;
    }

    private static int firstWhere(int size, IntPredicate test) {
        int low = 0;
        int high = size;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (test.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    Leaf.Content at(long position) {
        return leaves[(int) (position >>> 32)].content();
    }

    long after(long position) {
        return (int) position + 1 < leaves[(int) (position >>> 32)].size ? position + 1 : ((position >>> 32) + 1) << 32;
    }

    long before(long position) {
        int previous = (int) (position >>> 32) - 1;
        return (int) position > 0 ? position - 1 : (long) previous << 32 | (leaves[previous].size - 1);
    }
}
