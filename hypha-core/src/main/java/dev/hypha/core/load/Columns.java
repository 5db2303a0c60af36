package dev.hypha.core.load;

import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The properties of some rows: those in their fields, and those that come as values with keys of their own. */
final class Columns {
    private final ColumnBuffer[] buffers;
    private final Map<String, @Nullable Object[]> boxed = new LinkedHashMap<>();
    private int size;

    /** Whether the buffers may hold more than the rows that count. */
    private boolean hasLeftovers;

    Columns(List<Field> fields, char arraySeparator) {
        buffers = fields.stream()
                .map(field -> ColumnBuffer.of(field, arraySeparator))
                .toArray(ColumnBuffer[]::new);
    }

    /** Reads a row's fields, which may fail. They count only once the row is {@linkplain #keep kept}. */
    void read(InputRow row) {
        if (hasLeftovers) {
            for (ColumnBuffer buffer : buffers) {
                buffer.truncate(size);
            }
        }
        hasLeftovers = true;
        for (ColumnBuffer buffer : buffers) {
            buffer.add(row);
        }
    }

    void keep(InputRow row) {
        if (row.values != null) {
            row.values.forEach((key, value) -> reach(key, size + 1)[size] = value);
        }
        size++;
        hasLeftovers = false;
    }

    private @Nullable Object[] reach(String key, int length) {
        @Nullable Object[] values = boxed.get(key);
        if (values == null || values.length < length) {
            values = values == null ? new Object[length] : Arrays.copyOf(values, Math.max(length, 2 * values.length));
            boxed.put(key, values);
        }
        return values;
    }

    List<String> keys() {
        List<String> keys = new ArrayList<>();
        for (ColumnBuffer buffer : buffers) {
            if (!buffer.field.key().isEmpty()) {
                keys.add(buffer.field.key());
            }
        }
        keys.addAll(boxed.keySet());
        return keys;
    }

    /** The values of the field at a position in the list that this was made with. */
    Vector field(int index) {
        return buffers[index].vector();
    }

    Vector values(String key) {
        for (ColumnBuffer buffer : buffers) {
            if (buffer.field.key().equals(key)) {
                return buffer.vector();
            }
        }
        return boxed.containsKey(key) ? new ObjectVector(reach(key, size)) : Vector.NULLS;
    }

    void clear() {
        size = 0;
        hasLeftovers = true;
        boxed.clear();
    }
}
