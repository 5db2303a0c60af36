package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.layer.Packed;
import dev.hypha.core.storage.layer.Spread;
import dev.hypha.core.vector.TextVector;
import java.lang.foreign.MemorySegment;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * Strings as UTF-8.
 *
 * <pre>
 * bounds  {@link Packed}, rows + 1 of them: twice the offset at which the row starts, plus 1 if the row is null
 * bytes   the strings, end to end
 * </pre>
 */
final class TextColumn extends Column {
    private final Packed bounds;
    private final MemorySegment bytes;

    TextColumn(MemorySegment block) {
        super(block);
        bounds = new Packed(block, HEADER_SIZE);
        bytes = block.asSlice(bounds.end());
    }

    /** Where the string of an id that the column covers starts. */
    int start(int id) {
        return (int) (bounds.get(id - first) >>> 1);
    }

    /** The length in bytes of any id's string, or -1 for null. */
    int length(int id) {
        if (!covers(id)) {
            return -1;
        }
        long bound = bounds.get(id - first);
        return (bound & 1) != 0 ? -1 : (int) ((bounds.get(id - first + 1) >>> 1) - (bound >>> 1));
    }

    void copy(int start, int length, byte[] target, int at) {
        MemorySegment.copy(bytes, Bytes.BYTE, start, target, at, length);
    }

    @Override
    public @Nullable String get(int id) {
        int length = length(id);
        if (length < 0) {
            return null;
        }
        byte[] text = new byte[length];
        copy(start(id), length, text, 0);
        return new String(text, StandardCharsets.UTF_8);
    }

    @Override
    public int compare(int id, @Nullable Object other) {
        if (!(other instanceof String text)) {
            return super.compare(id, other);
        }
        long start = start(id);
        int length = length(id);
        int shared = Math.min(length, text.length());
        for (int i = 0; i < shared; i++) {
            byte unit = bytes.get(Bytes.BYTE, start + i);
            if (unit < 0) {
                return super.compare(id, other);
            } else if (unit != text.charAt(i)) {
                return unit - text.charAt(i);
            }
        }
        return length - text.length();
    }

    @Override
    TextVector read(int[] ids, int count, boolean inStretches) {
        if (inStretches && covers(ids[0]) && covers(ids[count - 1])) {
            return readStretches(ids, count);
        }
        int[] starts = new int[count];
        int[] lengths = new int[count];
        int size = 0;
        for (int i = 0; i < count; i++) {
            starts[i] = size;
            lengths[i] = length(ids[i]);
            size = Math.addExact(size, Math.max(lengths[i], 0));
        }
        byte[] text = new byte[size];
        for (int i = 0; i < count; i++) {
            if (lengths[i] > 0) {
                copy(start(ids[i]), lengths[i], text, starts[i]);
            }
        }
        return new TextVector(text, starts, lengths);
    }

    /** The bytes are copied in one piece, with those of the few ids in between. */
    private TextVector readStretches(int[] ids, int count) {
        int[] starts = new int[count];
        int[] lengths = new int[count];
        int origin = start(ids[0]);
        for (int from = 0, to; from < count; from = to) {
            to = Spread.endOfStretch(ids, from, count);
            int lead = ids[from] - first - from;
            long bound = bounds.get(lead + from);
            for (int i = from; i < to; i++) {
                long next = bounds.get(lead + i + 1);
                starts[i] = (int) (bound >>> 1) - origin;
                lengths[i] = (int) ((next >>> 1) - (bound >>> 1) - (bound & 1));
                bound = next;
            }
        }
        byte[] text = new byte[start(ids[count - 1] + 1) - origin];
        copy(origin, text.length, text, 0);
        return new TextVector(text, starts, lengths);
    }

    static void write(ByteWriter out, TextVector vector, int from, int to) {
        long[] bounds = new long[to - from + 1];
        long size = 0;
        for (int row = from; row < to; row++) {
            bounds[row - from] = 2 * size + (vector.isNull(row) ? 1 : 0);
            size += Math.max(vector.lengths[row], 0);
        }
        bounds[to - from] = 2 * size;
        Packed.write(out, bounds, 0, bounds.length);
        ByteBuffer buffer = out.reserve(size);
        for (int row = from; row < to; row++) {
            if (vector.lengths[row] > 0) {
                buffer.put(vector.bytes, vector.starts[row], vector.lengths[row]);
            }
        }
    }
}
