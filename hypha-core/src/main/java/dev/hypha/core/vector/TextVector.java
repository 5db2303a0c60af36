package dev.hypha.core.vector;

import java.nio.charset.StandardCharsets;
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
}
