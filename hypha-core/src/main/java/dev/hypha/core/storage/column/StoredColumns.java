package dev.hypha.core.storage.column;

import dev.hypha.core.storage.layer.Shape;
import dev.hypha.core.storage.layer.Stored;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** The checkpointed columns of one key. A batch that spans groups stays typed as long as their columns agree. */
final class StoredColumns {
    private static final Stored<Column> NONE = new Stored<>(Column::open, Column.ABSENT);

    /** A smaller batch is not worth merging dictionaries for. */
    private static final int LEAST_FOR_MERGING = 64;

    final Stored<Column> columns;
    final int shift;
    private final SharedDictionary shared;

    StoredColumns(int shift) {
        this(NONE, shift);
    }

    StoredColumns(Stored<Column> columns, int shift) {
        this.columns = columns;
        this.shift = shift;
        this.shared = new SharedDictionary();
    }

    Column of(int id) {
        return columns.get(id >> shift);
    }

    /** The values of at least one id, in a vector that the caller may still change. */
    Vector read(int[] ids, int count, Shape shape) {
        if (shape != Shape.SCATTERED) {
            return of(ids[0]).read(ids, count, shape == Shape.CONSECUTIVE);
        }
        int row = 0;
        while (row < count && !of(ids[row]).covers(ids[row])) {
            row++;
        }
        if (row == count) {
            return Vector.NULLS;
        }
        Column example = of(ids[row]);
        Vector typed = null;
        if (example instanceof NumberColumn numbers) {
            typed = readNumbers(ids, count, numbers.kind);
        } else if (example instanceof TextColumn) {
            typed = readText(ids, count);
        } else if (example instanceof DictionaryColumn && count >= LEAST_FOR_MERGING) {
            typed = shared.read(this, ids, count);
        }
        return typed != null ? typed : readBoxed(ids, count);
    }

    private @Nullable Vector readNumbers(int[] ids, int count, LongVector.Kind kind) {
        long[] bits = new long[count];
        boolean[] nulls = null;
        for (int i = 0; i < count; i++) {
            int id = ids[i];
            Column column = of(id);
            if (column.covers(id)) {
                if (!(column instanceof NumberColumn numbers) || numbers.kind != kind) {
                    return null;
                }
                bits[i] = numbers.bits(id);
                if (!numbers.isNull(bits[i])) {
                    continue;
                }
            }
            nulls = nulls == null ? new boolean[count] : nulls;
            nulls[i] = true;
        }
        return new LongVector(kind, bits, nulls);
    }

    private @Nullable Vector readText(int[] ids, int count) {
        int[] starts = new int[count];
        int[] lengths = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            Column column = of(ids[i]);
            if (column instanceof TextColumn text) {
                lengths[i] = text.length(ids[i]);
            } else if (column.covers(ids[i])) {
                return null;
            } else {
                lengths[i] = -1;
            }
            starts[i] = size;
            size = Math.addExact(size, Math.max(lengths[i], 0));
        }
        byte[] bytes = new byte[size];
        for (int i = 0; i < count; i++) {
            if (lengths[i] > 0 && of(ids[i]) instanceof TextColumn text) {
                text.copy(text.start(ids[i]), lengths[i], bytes, starts[i]);
            }
        }
        return new TextVector(bytes, starts, lengths);
    }

    private Vector readBoxed(int[] ids, int count) {
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = of(ids[i]).get(ids[i]);
        }
        return new ObjectVector(values);
    }
}
