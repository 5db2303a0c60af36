package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextBuilder;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Chooses the tightest form for some values and writes them as a {@link Column}. */
public final class ColumnWriter {
    private ColumnWriter() {}

    /** The column of {@code count} values that belong to the ids from {@code firstId}, or null if all are null. */
    public static @Nullable ByteWriter encode(Vector values, int count, int firstId) {
        int from = 0;
        int to = count;
        while (from < to && values.isNull(from)) {
            from++;
        }
        while (from < to && values.isNull(to - 1)) {
            to--;
        }
        if (from == to) {
            return null;
        }
        ByteWriter out = new ByteWriter();
        Vector typed = values instanceof LongVector || values instanceof TextVector ? values : narrow(values, to);
        if (typed instanceof LongVector numbers) {
            header(out, Column.NUMBER_FORMS.indexOf(numbers.kind), firstId + from, to - from);
            NumberColumn.write(out, numbers, from, to);
        } else if (typed instanceof TextVector text) {
            if (!DictionaryColumn.tryWrite(out, text, from, to, firstId + from)) {
                header(out, Column.TEXT, firstId + from, to - from);
                TextColumn.write(out, text, from, to);
            }
        } else {
            header(out, Column.BOXED, firstId + from, to - from);
            BoxedColumn.write(out, typed, from, to);
        }
        return out;
    }

    static void header(ByteWriter out, int form, int firstId, int rows) {
        out.putInt(form);
        out.putInt(firstId);
        out.putInt(rows);
    }

    private static Vector narrow(Vector values, int count) {
        Vector typed = asNumbers(values, count);
        if (typed == null) {
            typed = TextBuilder.encode(values, count);
        }
        return typed == null ? values : typed;
    }

    /** Null unless the values that are not null, of which there is at least one, are all of one kind. */
    static @Nullable LongVector asNumbers(Vector values, int count) {
        LongVector.Kind kind = null;
        long[] bits = new long[count];
        boolean[] nulls = null;
        for (int row = 0; row < count; row++) {
            Object value = values.get(row);
            if (value == null) {
                nulls = nulls == null ? new boolean[count] : nulls;
                nulls[row] = true;
                continue;
            }
            LongVector.Kind found = LongVector.Kind.of(value);
            if (found == null || (kind != null && found != kind)) {
                return null;
            }
            kind = found;
            bits[row] = found.encode(value);
        }
        return kind == null ? null : new LongVector(kind, bits, nulls);
    }
}
