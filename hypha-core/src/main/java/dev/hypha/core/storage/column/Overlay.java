package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.TextBuilder;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes changed values over a vector fresh from a column, keeping its form where they fit it. */
final class Overlay {
    /** The largest dictionary that is searched for a changed string. */
    private static final int SEARCHED_ENTRIES = 64;

    private Overlay() {}

    /** Row {@code rows[i]} becomes {@code values[i]}. */
    static Vector apply(Vector stored, int count, int[] rows, @Nullable Object[] values) {
        Vector typed = null;
        if (stored instanceof LongVector numbers) {
            typed = onNumbers(numbers, count, rows, values);
        } else if (stored instanceof CodedVector coded && coded.dictionary.length <= SEARCHED_ENTRIES) {
            typed = onCodes(coded, rows, values);
        } else if (stored instanceof TextVector text) {
            typed = onText(text, rows, values);
        }
        if (typed != null) {
            return typed;
        }
        @Nullable Object[] boxed = new Object[count];
        int next = 0;
        for (int row = 0; row < count; row++) {
            boxed[row] = next < rows.length && rows[next] == row ? values[next++] : stored.get(row);
        }
        Vector vector = new ObjectVector(boxed);
        return Objects.requireNonNullElse(ColumnWriter.asNumbers(vector, count), vector);
    }

    private static @Nullable Vector onNumbers(LongVector stored, int count, int[] rows, @Nullable Object[] values) {
        boolean[] nulls = stored.nulls;
        for (int i = 0; i < rows.length; i++) {
            Object value = values[i];
            if (value == null) {
                nulls = nulls == null ? new boolean[count] : nulls;
            } else if (LongVector.Kind.of(value) == stored.kind) {
                stored.values[rows[i]] = stored.kind.encode(value);
            } else {
                return null;
            }
            if (nulls != null) {
                nulls[rows[i]] = value == null;
            }
        }
        return new LongVector(stored.kind, stored.values, nulls);
    }

    private static @Nullable Vector onCodes(CodedVector stored, int[] rows, @Nullable Object[] values) {
        List<@Nullable String> entries = Arrays.asList(stored.dictionary);
        for (int i = 0; i < rows.length; i++) {
            int code = values[i] instanceof String text ? entries.indexOf(text) : values[i] == null ? 0 : -1;
            if (code < 0) {
                return null;
            }
            stored.codes[rows[i]] = code;
        }
        return stored;
    }

    private static @Nullable Vector onText(TextVector stored, int[] rows, @Nullable Object[] values) {
        ByteWriter added = new ByteWriter();
        for (int i = 0; i < rows.length; i++) {
            if (values[i] == null) {
                stored.lengths[rows[i]] = -1;
            } else if (values[i] instanceof String text && TextBuilder.isWellFormed(text)) {
                byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
                stored.starts[rows[i]] = stored.bytes.length + added.size();
                stored.lengths[rows[i]] = encoded.length;
                added.putBytes(encoded, 0, encoded.length);
            } else {
                return null;
            }
        }
        byte[] bytes = Arrays.copyOf(stored.bytes, Math.addExact(stored.bytes.length, added.size()));
        System.arraycopy(added.array(), 0, bytes, stored.bytes.length, added.size());
        return new TextVector(bytes, stored.starts, stored.lengths);
    }
}
