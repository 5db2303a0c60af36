package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Folding;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.storage.layer.Spread;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The values of one key, for all nodes or for all relationships. Copy-on-write.
 *
 * <pre>
 * columns  {@link Stored}, by group
 * pages    {@link Stored}, by the pages of {@link ListPages}; not in format 1
 * </pre>
 */
public final class Property {
    /** In {@link #changes}, a value that has been removed. */
    private enum Removed {
        VALUE
    }

    private final Edit owner;
    private final StoredColumns stored;

    /** No id has a value both here and in {@link #stored}. */
    private final StoredColumns pages;

    private Patch<Object> changes;
    private @Nullable Folding<StoredColumns> folding;

    private Property(Edit owner, StoredColumns stored, StoredColumns pages, Patch<Object> changes) {
        this.owner = owner;
        this.stored = stored;
        this.pages = pages;
        this.changes = changes;
    }

    private Property(StoredColumns stored, StoredColumns pages) {
        this(Edit.NONE, stored, pages, Patch.empty());
    }

    public static Property empty(int shift) {
        return new Property(new StoredColumns(shift), new StoredColumns(ListPages.shift(shift)));
    }

    /** The number of ids whose value has changed since the checkpoint. */
    public int changeCount() {
        return changes.size();
    }

    /** The size of a group's checkpointed column, or 0 if it has none. */
    public int storedBytes(int group) {
        return stored.columns.bytes(group);
    }

    /** Whether the checkpoint holds a value for some member of a group. */
    public boolean isStoredFor(int group) {
        int scale = stored.shift - pages.shift;
        return storedBytes(group) > 0
                || (hasPages()
                        && IntStream.range(group << scale, (group + 1) << scale)
                                .anyMatch(page -> pages.columns.bytes(page) > 0));
    }

    private boolean hasPages() {
        return pages.columns.endGroup() > 0;
    }

    public @Nullable Object get(int id) {
        Object changed = changes.get(id);
        if (changed != null) {
            return changed instanceof Removed ? null : changed;
        }
        Object value = stored.of(id).get(id);
        return value == null ? pages.of(id).get(id) : value;
    }

    public Vector read(int[] ids, int count) {
        if (!hasPages()) {
            StoredColumns folded = count < Folding.LEAST_ROWS || changes.isEmpty() ? null : folded(count);
            return folded == null ? read(stored, changes, ids, count) : read(folded, Patch.empty(), ids, count);
        }
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = get(ids[i]);
        }
        return new ObjectVector(values);
    }

    private @Nullable StoredColumns folded(int rowsRead) {
        Folding<StoredColumns> known = folding;
        if (known == null) {
            known = new Folding<>(stored.columns, changes, stored.shift);
            folding = known;
        }
        if (known.folded() == null) {
            known.noteRead(rowsRead, this::fold);
        }
        return known.folded();
    }

    /** Null if a column would be slower to read than the changes are. */
    private @Nullable StoredColumns fold() {
        int[] ids = changes.ids();
        Map<Integer, Integer> rows = new HashMap<>();
        for (int id : ids) {
            if (changes.get(id) instanceof List<?>) {
                return null;
            }
            Column column = stored.of(id);
            rows.put(
                    id >> stored.shift, (Math.max(id, column.first + column.rows - 1) & ((1 << stored.shift) - 1)) + 1);
        }
        return stored.replace(
                rewrite(stored, changes, group -> rows.getOrDefault(group, 0), BlockSink.MEMORY), BlockSink.MEMORY);
    }

    private static Vector read(StoredColumns stored, Patch<Object> changes, int[] ids, int count) {
        if (count == 0) {
            return Vector.NULLS;
        }
        Spread spread = Spread.of(ids, 0, count, stored.shift);
        Vector vector = stored.read(ids, count, spread);
        if (changes.isEmpty()) {
            return vector;
        }
        int[] rows = changes.changedRows(ids, count, spread);
        @Nullable Object[] values = new Object[rows.length];
        for (int i = 0; i < rows.length; i++) {
            Object changed = changes.get(ids[rows[i]]);
            values[i] = changed instanceof Removed ? null : changed;
        }
        return rows.length == 0 ? vector : Overlay.apply(vector, count, rows, values);
    }

    /** Reads a property whose values are all ids, with -1 for null. */
    public int[] readIds(int[] ids, int count) {
        int[] found = new int[count];
        if (count > 0
                && changes.isEmpty()
                && stored.of(ids[0]) instanceof NumberColumn column
                && Spread.of(ids, 0, count, stored.shift) == Spread.STRETCHES
                && column.readInts(ids, found)) {
            return found;
        }
        if (read(ids, count) instanceof LongVector numbers) {
            for (int i = 0; i < count; i++) {
                found[i] = numbers.isNull(i) ? -1 : (int) numbers.values[i];
            }
        } else {
            Arrays.fill(found, -1);
        }
        return found;
    }

    /** Null removes the value. */
    public Property set(Edit edit, int id, @Nullable Object value) {
        Property target = owner == edit ? this : new Property(edit, stored, pages, changes);
        target.changes = changes.put(edit, id, value == null ? Removed.VALUE : value);
        target.folding = null;
        return target;
    }

    /** Rewrites the columns and pages that have changed, and drops the columns of groups in which nothing is alive. */
    public Property compact(IdSet alive, BlockSink sink) {
        Edit edit = new Edit();
        Patch<Object> forColumns = changes;
        Patch<Object> forPages = Patch.empty();
        for (int id : changes.ids()) {
            Object value = Objects.requireNonNull(changes.get(id));
            if (ListPages.takes(value)) {
                forColumns = forColumns.put(edit, id, Removed.VALUE);
                forPages = forPages.put(edit, id, value);
            } else if (pages.of(id).covers(id)) {
                forPages = forPages.put(edit, id, Removed.VALUE);
            }
        }
        Map<Integer, @Nullable Block> columns = rewrite(
                stored,
                forColumns,
                group ->
                        alive.group(group).count() == 0 ? 0 : alive.group(group).limit(),
                sink);
        for (int group = stored.columns.firstGroup(); group < stored.columns.endGroup(); group++) {
            if (alive.group(group).count() == 0) {
                columns.put(group, null);
            }
        }
        return new Property(
                stored.replace(columns, sink),
                pages.replace(rewrite(pages, forPages, _ -> 1 << pages.shift, sink), sink));
    }

    private static Map<Integer, @Nullable Block> rewrite(
            StoredColumns stored, Patch<Object> changes, IntUnaryOperator rowsOf, BlockSink sink) {
        Map<Integer, @Nullable Block> replacements = new TreeMap<>();
        for (int number : changes.groups(stored.shift)) {
            int first = number << stored.shift;
            int rows = rowsOf.applyAsInt(number);
            ByteWriter column =
                    ColumnWriter.encode(read(stored, changes, Gather.range(first, first + rows), rows), rows, first);
            replacements.put(number, column == null ? null : sink.add(column));
        }
        return replacements;
    }

    /** This property, with the checkpointed columns of some groups replaced. */
    public Property withColumns(Map<Integer, @Nullable Block> columns, BlockSink sink) {
        return new Property(Edit.NONE, stored.replace(columns, sink), pages, changes);
    }

    /** The same for the pages that {@link ListPages#divert} wrote. */
    public Property withPages(Map<Integer, @Nullable Block> newPages, BlockSink sink) {
        return new Property(Edit.NONE, stored, pages.replace(newPages, sink), changes);
    }

    public void write(ByteWriter out, BlockReferences blocks) {
        stored.columns.write(out, blocks);
        pages.columns.write(out, blocks);
    }

    public static Property read(ByteReader in, BlockReferences blocks, int shift, int format) {
        Property empty = empty(shift);
        return new Property(empty.stored.read(in, blocks), format == 1 ? empty.pages : empty.pages.read(in, blocks));
    }
}
