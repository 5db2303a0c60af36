package dev.hypha.core.storage.layer;

import dev.hypha.core.table.IntList;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A copy-on-write map from ids to what has changed about them since the checkpoint. It is a trie of regions of 65,536
 * ids, pages of 1,024 and leaves of 64. A page's bitmap answers for unchanged ids without touching a leaf.
 */
public final class Patch<T> {
    private static final Patch<Object> EMPTY = new Patch<>(Edit.NONE, Slots.empty(), 0);
    private static final int REGION_SHIFT = 16;
    private static final int PAGE_SHIFT = 10;
    private static final int LEAF_SHIFT = 6;
    private static final int LEAVES = 1 << (PAGE_SHIFT - LEAF_SHIFT);
    private static final long[] NO_BITS = new long[LEAVES];

    private final Edit owner;
    private Slots<Slots<Page>> regions;
    private int size;

    private Patch(Edit owner, Slots<Slots<Page>> regions, int size) {
        this.owner = owner;
        this.regions = regions;
        this.size = size;
    }

    @SuppressWarnings("unchecked") // It holds nothing.
    public static <T> Patch<T> empty() {
        return (Patch<T>) EMPTY;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public int size() {
        return size;
    }

    public boolean contains(int id) {
        Page page = page(id);
        return page != null && page.contains(id);
    }

    @SuppressWarnings("unchecked") // Only put() stores values.
    public @Nullable T get(int id) {
        Page page = page(id);
        return page != null && page.contains(id) ? (T) page.leaves[leaf(id)][id & (Long.SIZE - 1)] : null;
    }

    private @Nullable Page page(int id) {
        Slots<Page> region = regions.get(id >> REGION_SHIFT);
        return region == null ? null : region.get(id >> PAGE_SHIFT);
    }

    private static int leaf(int id) {
        return (id >> LEAF_SHIFT) & (LEAVES - 1);
    }

    public Patch<T> put(Edit edit, int id, T value) {
        Patch<T> target = owner == edit ? this : new Patch<>(edit, regions, size);
        Page page = page(id);
        if (page == null || page.owner != edit) {
            page = new Page(edit, page);
            Slots<Page> region = Objects.requireNonNullElse(regions.get(id >> REGION_SHIFT), Slots.<Page>empty());
            target.regions = regions.set(edit, id >> REGION_SHIFT, region.set(edit, id >> PAGE_SHIFT, page));
        }
        if (!page.contains(id)) {
            target.size++;
        }
        page.put(id, value);
        return target;
    }

    /** The least changed id from {@code from} up to and including {@code last}, or -1. */
    public int next(long from, int last) {
        long id = Math.max(from, (long) regions.first() << REGION_SHIFT);
        long end = Math.min(last + 1L, (long) regions.end() << REGION_SHIFT);
        while (id < end) {
            Page page = page((int) id);
            if (page == null) {
                int skipped = regions.get((int) id >> REGION_SHIFT) == null ? REGION_SHIFT : PAGE_SHIFT;
                id = ((id >> skipped) + 1) << skipped;
                continue;
            }
            long later = page.bits[leaf((int) id)] >>> id;
            if (later != 0) {
                id += Long.numberOfTrailingZeros(later);
                return id < end ? (int) id : -1;
            }
            id = ((id >> LEAF_SHIFT) + 1) << LEAF_SHIFT;
        }
        return -1;
    }

    /** The changed ids, ascending. */
    public int[] ids() {
        return groups(0);
    }

    /** The groups that hold changed ids, ascending. */
    public int[] groups(int shift) {
        IntList groups = new IntList();
        int id = next(0, Integer.MAX_VALUE);
        while (id >= 0) {
            groups.add(id >> shift);
            id = next(((id >> shift) + 1L) << shift, Integer.MAX_VALUE);
        }
        return groups.toArray();
    }

    /** The rows of a batch whose ids have changed, ascending. */
    public int[] changedRows(int[] ids, int count, Spread spread) {
        IntList rows = new IntList();
        if (spread == Spread.STRETCHES) {
            int last = ids[count - 1];
            for (int id = next(ids[0], last); id >= 0; id = next(id + 1L, last)) {
                int row = id - ids[0] < count && ids[id - ids[0]] == id
                        ? id - ids[0]
                        : Arrays.binarySearch(ids, 0, count, id);
                if (row >= 0) {
                    rows.add(row);
                }
            }
        } else if (spread == Spread.SCATTERED || regions.get(ids[0] >> REGION_SHIFT) != null) {
            for (int row = firstChangedRow(ids, 0, count); row < count; row = firstChangedRow(ids, row + 1, count)) {
                rows.add(row);
            }
        }
        return rows.toArray();
    }

    /** The first row from {@code from} whose id has changed, or else {@code to}. */
    public int firstChangedRow(int[] ids, int from, int to) {
        int pageNumber = -1;
        long[] bits = NO_BITS;
        for (int row = from; row < to; row++) {
            int id = ids[row];
            if (id >> PAGE_SHIFT != pageNumber) {
                Page page = page(id);
                pageNumber = id >> PAGE_SHIFT;
                bits = page == null ? NO_BITS : page.bits;
            }
            if ((bits[leaf(id)] >>> id & 1) != 0) {
                return row;
            }
        }
        return to;
    }

    private static final class Page {
        final Edit owner;
        final long[] bits;
        final Object[][] leaves;

        /** A bit for each leaf that no older page shares. */
        int ownLeaves;

        Page(Edit owner, @Nullable Page original) {
            this.owner = owner;
            this.bits = original == null ? new long[LEAVES] : original.bits.clone();
            this.leaves = original == null ? new Object[LEAVES][] : original.leaves.clone();
        }

        boolean contains(int id) {
            return (bits[leaf(id)] >>> id & 1) != 0;
        }

        void put(int id, Object value) {
            int leaf = leaf(id);
            if ((ownLeaves >> leaf & 1) == 0) {
                leaves[leaf] = bits[leaf] == 0 ? new Object[Long.SIZE] : leaves[leaf].clone();
                ownLeaves |= 1 << leaf;
            }
            bits[leaf] |= 1L << id;
            leaves[leaf][id & (Long.SIZE - 1)] = value;
        }
    }
}
