package dev.hypha.core.vector;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins strings end to end, as UTF-8. */
public final class TextBuilder {
    private static final int MOST_BYTES = 1 << 29;

    private byte[] bytes = {};
    private int[] starts = {};
    private int[] lengths = {};
    private int used;
    private int size;

    /** The values as UTF-8, or null if one has no such form or they are too long. */
    public static @Nullable TextVector encode(Vector values, int count) {
        TextBuilder builder = new TextBuilder();
        for (int row = 0; row < count; row++) {
            if (!builder.add(values.get(row))) {
                return null;
            }
        }
        return builder.build();
    }

    /** Whether a string survives UTF-8, which has no way to hold half of a surrogate pair. */
    public static boolean isWellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            char unit = text.charAt(i);
            if (Character.isSurrogate(unit)) {
                i++;
                if (i == text.length() || !Character.isSurrogatePair(unit, text.charAt(i))) {
                    return false;
                }
            }
        }
        return true;
    }

    /** Adds nothing, and returns false, unless the value is null or a string that it can hold. */
    boolean add(@Nullable Object value) {
        if (value == null) {
            return add(bytes, 0, -1);
        } else if (!(value instanceof String text) || !isWellFormed(text)) {
            return false;
        } else {
            byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
            return add(encoded, 0, encoded.length);
        }
    }

    /** A length of -1 adds null. */
    boolean add(byte[] source, int from, int length) {
        boolean fits = reserve(1, Math.max(length, 0));
        if (fits) {
            put(source, from, length);
        }
        return fits;
    }

    /** Adds all of the first rows, or none. */
    boolean addAll(TextVector source, int count) {
        long length = 0;
        for (int row = 0; row < count; row++) {
            length += Math.max(source.lengths[row], 0);
        }
        boolean fits = reserve(count, length);
        for (int row = 0; fits && row < count; row++) {
            put(source.bytes, source.starts[row], source.lengths[row]);
        }
        return fits;
    }

    private boolean reserve(int rows, long length) {
        if (length > MOST_BYTES - used) {
            return false;
        }
        if (size + rows > starts.length) {
            starts = Arrays.copyOf(starts, Math.max(size + rows, Math.max(16, 2 * size)));
            lengths = Arrays.copyOf(lengths, starts.length);
        }
        if (used + length > bytes.length) {
            bytes = Arrays.copyOf(bytes, Math.max(used + (int) length, Math.max(256, 2 * used)));
        }
        return true;
    }

    private void put(byte[] source, int from, int length) {
        starts[size] = used;
        lengths[size++] = length;
        if (length > 0) {
            System.arraycopy(source, from, bytes, used, length);
            used += length;
        }
    }

    /** What has been added so far. Later additions leave those rows alone. */
    TextVector build() {
        return new TextVector(bytes, starts, lengths);
    }
}
