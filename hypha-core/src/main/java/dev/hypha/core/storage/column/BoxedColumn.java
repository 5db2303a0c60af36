package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.io.ValueCodec;
import dev.hypha.core.storage.layer.Packed;
import dev.hypha.core.vector.Vector;
import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/**
 * Values of any types.
 *
 * <pre>
 * offsets  {@link Packed}, rows + 1 of them; a null takes no bytes
 * bytes    each value as {@link ValueCodec} writes it
 * </pre>
 */
final class BoxedColumn extends Column {
    private final Packed offsets;
    private final MemorySegment bytes;

    BoxedColumn(MemorySegment block) {
        super(block);
        offsets = new Packed(block, HEADER_SIZE);
        bytes = block.asSlice(offsets.end());
    }

    @Override
    public @Nullable Object get(int id) {
        if (!covers(id)) {
            return null;
        }
        long start = offsets.get(id - first);
        byte[] encoded = new byte[(int) (offsets.get(id - first + 1) - start)];
        MemorySegment.copy(bytes, Bytes.BYTE, start, encoded, 0, encoded.length);
        return encoded.length == 0 ? null : ValueCodec.read(new ByteReader(encoded, 0));
    }

    static void write(ByteWriter out, Vector vector, int from, int to) {
        ByteWriter encoded = new ByteWriter();
        long[] offsets = new long[to - from + 1];
        for (int row = from; row < to; row++) {
            if (!vector.isNull(row)) {
                ValueCodec.write(encoded, vector.get(row));
            }
            offsets[row - from + 1] = encoded.size();
        }
        Packed.write(out, offsets, 0, offsets.length);
        out.putBytes(encoded.array(), 0, encoded.size());
    }
}
