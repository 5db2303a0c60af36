package dev.hypha.core.vector;

import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.PathRef;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Estimates of the heap that values take, on the high side. */
public final class Sizes {
    private static final int REFERENCE = 6;
    private static final int BOX = 24;
    private static final int STRING = 44;
    private static final int MAP_ENTRY = 56;

    /** Of a list or map, so many elements are looked at, and fewer at each level below. */
    private static final int SAMPLES = 16;

    private Sizes() {}

    /** Of some rows once they are kept in a {@link VectorBuilder}. A value that the row before has too counts once. */
    @SuppressWarnings("ReferenceEquality") // Only the very same object is shared.
    public static long of(Vector vector, int count) {
        if (vector instanceof IdVector) {
            return 4L * count;
        } else if (vector instanceof LongVector) {
            return 9L * count;
        } else if (vector instanceof CodedVector || vector instanceof ConstantVector) {
            return (count == 1 ? of(vector.get(0)) : 0) + 9L * count;
        }
        long bytes = (long) REFERENCE * count;
        if (vector instanceof TextVector text) {
            for (int row = 0; row < count; row++) {
                bytes += STRING + text.lengths[row];
            }
            return bytes;
        }
        Object last = null;
        for (int row = 0; row < count; row++) {
            Object value = vector.get(row);
            bytes += value == last ? 0 : of(value);
            last = value;
        }
        return bytes;
    }

    public static long of(Vector[] vectors, int count) {
        long bytes = 0;
        for (Vector vector : vectors) {
            bytes += of(vector, count);
        }
        return bytes;
    }

    public static long of(@Nullable Object value) {
        return of(value, SAMPLES);
    }

    /** What making a string or a list has just taken, beside the values in it. */
    public static long ofNew(@Nullable Object value) {
        return value instanceof String text
                ? STRING + text.length()
                : value instanceof ArrayList<?> list ? (long) REFERENCE * list.size() : 0;
    }

    private static long of(@Nullable Object value, int samples) {
        if (value == null || value instanceof Number || value instanceof EntityRef || value instanceof Boolean) {
            return value == null ? 0 : BOX;
        } else if (value instanceof String text) {
            return STRING + (text.isEmpty() || text.charAt(0) < 256 ? 1L : 2L) * text.length();
        } else if (value instanceof FloatList floats) {
            return STRING + (floats.isNarrow() ? 4L : 8L) * floats.size();
        } else if (value instanceof Collection<?> elements) {
            return STRING + elements.size() * (REFERENCE + average(elements, samples));
        } else if (value instanceof Map<?, ?> map) {
            return 2L * MAP_ENTRY + map.size() * (MAP_ENTRY + average(map.values(), samples));
        }
        return value instanceof PathRef path ? 2 * of(path.nodes(), 1) : 4L * BOX;
    }

    private static long average(Collection<?> elements, int samples) {
        long bytes = 0;
        int seen = 0;
        for (Iterator<?> each = elements.iterator(); seen < samples && each.hasNext(); seen++) {
            bytes += of(each.next(), samples / 4);
        }
        return seen == 0 ? BOX : Math.min(bytes / seen, Integer.MAX_VALUE);
    }
}
