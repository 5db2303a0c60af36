package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Values;
import java.lang.foreign.MemorySegment;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The stored values of one key for a range of ids. Ids outside the range have none.
 *
 * <pre>
 * form   int: 0 integer, 1 float, 2 boolean, 3 date, 4 text, 5 dictionary, 6 boxed
 * first  int, the first id
 * rows   int
 * body   as the form's class describes
 * </pre>
 */
public abstract sealed class Column permits NumberColumn, TextColumn, DictionaryColumn, BoxedColumn, Column.Absent {

    static final int HEADER_SIZE = 12;
    static final int TEXT = 4;
    static final int DICTIONARY = 5;
    static final int BOXED = 6;

    /** The forms below {@link #TEXT}. */
    static final List<LongVector.Kind> NUMBER_FORMS =
            List.of(LongVector.Kind.INTEGER, LongVector.Kind.FLOAT, LongVector.Kind.BOOLEAN, LongVector.Kind.DATE);

    final int form;
    final int first;
    final int rows;

    Column(MemorySegment block) {
        this.form = block.get(Bytes.INT, 0);
        this.first = block.get(Bytes.INT, 4);
        this.rows = block.get(Bytes.INT, 8);
    }

    private Column() {
        this.form = -1;
        this.first = 0;
        this.rows = 0;
    }

    public static Column open(MemorySegment block) {
        int form = block.get(Bytes.INT, 0);
        return switch (form) {
            case TEXT -> new TextColumn(block);
            case DICTIONARY -> new DictionaryColumn(block);
            case BOXED -> new BoxedColumn(block);
            default -> new NumberColumn(block, NUMBER_FORMS.get(form));
        };
    }

    final boolean covers(int id) {
        return Integer.compareUnsigned(id - first, rows) < 0;
    }

    public abstract @Nullable Object get(int id);

    /** Compares an id's value, which is not null, with another value in the order of ORDER BY. */
    public int compare(int id, @Nullable Object other) {
        return Values.order(get(id), other);
    }

    /** The values of at least one id, in a vector that the caller may still change. */
    Vector read(int[] ids, int count, boolean inStretches) {
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = get(ids[i]);
        }
        return new ObjectVector(values);
    }

    /** The column of a group in which nothing has the key. */
    static final class Absent extends Column {
        static final Column COLUMN = new Absent();

        @Override
        public @Nullable Object get(int id) {
            return null;
        }

        @Override
        Vector read(int[] ids, int count, boolean inStretches) {
            return Vector.NULLS;
        }
    }
}
