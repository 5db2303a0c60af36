package dev.hypha.core.vector;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Strings as ranges of UTF-8 bytes, decoded only when somebody asks for one. */
public final class TextVector implements Vector {
    public final byte[] bytes;
    public final int[] starts;

    /** -1 for null. */
    public final int[] lengths;

    public TextVector(byte[] bytes, int[] starts, int[] lengths) {
        this.bytes = bytes;
        this.starts = starts;
        this.lengths = lengths;
    }

    @Override
    public @Nullable Object get(int row) {
        return lengths[row] < 0 ? null : new String(bytes, starts[row], lengths[row], StandardCharsets.UTF_8);
    }

    @Override
    public boolean isNull(int row) {
        return lengths[row] < 0;
    }

    @Override
    public TextVector gather(int[] rows, int count) {
        return new TextVector(bytes, Gather.ints(starts, rows, count), Gather.ints(lengths, rows, count));
    }

    /** Compares a row with one of another vector, in the order of ORDER BY. */
    public int compare(int row, TextVector other, int otherRow) {
        int length = lengths[row];
        int otherLength = other.lengths[otherRow];
        if ((length | otherLength) < 0) {
            return Boolean.compare(length < 0, otherLength < 0);
        }
        int from = other.starts[otherRow];
        return Arrays.compareUnsigned(bytes, starts[row], starts[row] + length, other.bytes, from, from + otherLength);
    }
}
