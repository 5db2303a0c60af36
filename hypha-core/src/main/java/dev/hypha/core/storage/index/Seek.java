package dev.hypha.core.storage.index;

import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.table.IntList;
import org.jspecify.annotations.Nullable;

/** Merges the stored and the added entries of a range. */
final class Seek implements IndexReader.IdStream {
    private final Leaves leaves;
    private final Patch<Entry> gone;
    private final Treap.Cursor added;
    private final KeyRange range;
    private final boolean exact;
    private final boolean descending;

    /** The stored entries from {@code low} up to {@code high} are still to come. */
    private long low;

    private long high;

    Seek(Leaves leaves, Patch<Entry> gone, @Nullable Treap added, KeyRange range, boolean descending) {
        this.leaves = leaves;
        this.gone = gone;
        this.added = new Treap.Cursor(added, range, descending);
        this.range = range;
        this.exact = range.isExact();
        this.descending = descending;
        this.low = leaves.firstWhere(entry -> range.side(entry) >= 0);
        this.high = leaves.firstWhere(entry -> range.side(entry) > 0);
    }

    @Override
    public int[] next(int limit) {
        IntList ids = new IntList();
        while (ids.size() < limit) {
            Entry recent = added.peek();
            if (low < high && takeStored(recent, ids)) {
                continue;
            }
            if (recent == null) {
                break;
            }
            if (exact || range.accepts(recent)) {
                ids.add(recent.id);
            }
            added.advance();
        }
        return ids.toArray();
    }

    /** Passes the next stored entry, unless {@code rival} comes before it. */
    private boolean takeStored(@Nullable Entry rival, IntList ids) {
        long position = descending ? leaves.before(high) : low;
        Leaf.Content content = leaves.at(position);
        int row = (int) position;
        if (rival != null && (content.compare(row, rival) > 0) != descending) {
            return false;
        }
        if (descending) {
            high = position;
        } else {
            low = leaves.after(position);
        }
        int id = content.id(row);
        if (!gone.contains(id) && (exact || range.accepts(content.entry(row)))) {
            ids.add(id);
        }
        return true;
    }
}
