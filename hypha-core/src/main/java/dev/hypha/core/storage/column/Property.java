package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.storage.layer.Shape;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The values of one key, for all nodes or for all relationships. Copy-on-write. */
public final class Property {
    /** In {@link #changes}, a value that has been removed. */
    private enum Removed {
        VALUE
    }

    private final Edit owner;
    private final StoredColumns stored;
    private Patch<Object> changes;

    private Property(Edit owner, StoredColumns stored, Patch<Object> changes) {
        this.owner = owner;
        this.stored = stored;
        this.changes = changes;
    }

    private Property(StoredColumns stored) {
        this(Edit.NONE, stored, Patch.empty());
    }

    public static Property empty(int shift) {
        return new Property(new StoredColumns(shift));
    }

    /** The number of ids whose value has changed since the checkpoint. */
    public int changeCount() {
        return changes.size();
    }

    /** The size of a group's checkpointed column, or 0 if it has none. */
    public int storedBytes(int group) {
        return stored.columns.bytes(group);
    }

    public @Nullable Object get(int id) {
        Object changed = changes.get(id);
        if (changed == null) {
            return stored.of(id).get(id);
        }
        return changed instanceof Removed ? null : changed;
    }

    public Vector read(int[] ids, int count) {
        if (count == 0) {
            return Vector.NULLS;
        }
        Shape shape = Shape.of(ids, 0, count, stored.shift);
        Vector vector = stored.read(ids, count, shape);
        if (changes.isEmpty()) {
            return vector;
        }
        int[] rows = changes.changedRows(ids, count, shape);
        @Nullable Object[] values = new Object[rows.length];
        for (int i = 0; i < rows.length; i++) {
            values[i] = get(ids[rows[i]]);
        }
        return rows.length == 0 ? vector : Overlay.apply(vector, count, rows, values);
    }

    /** Reads a property whose values are all ids, with -1 for null. */
    public int[] readIds(int[] ids, int count) {
        int[] found = new int[count];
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
        Property target = owner == edit ? this : new Property(edit, stored, changes);
        target.changes = changes.put(edit, id, value == null ? Removed.VALUE : value);
        return target;
    }

    /** Rewrites the columns that have changed, and drops those of groups in which nothing is alive. */
    public Property compact(IdSet alive, BlockSink sink) {
        Map<Integer, @Nullable Block> replacements = new TreeMap<>();
        for (int group = stored.columns.firstGroup(); group < stored.columns.endGroup(); group++) {
            if (alive.group(group).count() == 0) {
                replacements.put(group, null);
            }
        }
        for (int group : changes.groups(stored.shift)) {
            int first = group << stored.shift;
            int rows = alive.group(group).count() == 0 ? 0 : alive.group(group).limit();
            ByteWriter column = ColumnWriter.encode(read(Gather.range(first, first + rows), rows), rows, first);
            replacements.put(group, column == null ? null : sink.add(column));
        }
        return new Property(withColumns(replacements, sink).stored);
    }

    /** This property, with the checkpointed columns of some groups replaced. */
    public Property withColumns(Map<Integer, @Nullable Block> columns, BlockSink sink) {
        return new Property(Edit.NONE, new StoredColumns(stored.columns.replace(columns, sink), stored.shift), changes);
    }

    public void write(ByteWriter out, BlockReferences blocks) {
        stored.columns.write(out, blocks);
    }

    public static Property read(ByteReader in, BlockReferences blocks, int shift) {
        return new Property(new StoredColumns(new StoredColumns(shift).columns.read(in, blocks), shift));
    }
}
