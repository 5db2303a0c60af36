package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Values;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Long lists, such as embeddings, lie in columns of a few ids each and not in their group's. A checkpoint rewrites a
 * changed column whole, on the heap, and a group of them could take a gigabyte.
 */
public final class ListPages {
    private static final int SHIFT = 7;
    private static final int LEAST_ELEMENTS = 16;

    private ListPages() {}

    static int shift(int groupShift) {
        return Math.min(SHIFT, groupShift);
    }

    static boolean takes(@Nullable Object value) {
        return value instanceof List<?> list && list.size() >= LEAST_ELEMENTS;
    }

    /** Writes the long lists among a new group's values to {@code pages}, and returns the values without them. */
    public static Vector divert(
            Vector values,
            int count,
            int firstId,
            int groupShift,
            BlockSink sink,
            Map<Integer, @Nullable Block> pages) {
        if (!(values instanceof ObjectVector)) {
            return values;
        }
        int shift = shift(groupShift);
        @Nullable Object[] others = new Object[count];
        for (int from = 0; from < count; from += 1 << shift) {
            @Nullable Object[] lists = new Object[Math.min(1 << shift, count - from)];
            for (int i = 0; i < lists.length; i++) {
                Object value = values.get(from + i);
                if (value != null && takes(value)) {
                    lists[i] = Values.storable(value);
                } else {
                    others[from + i] = value;
                }
            }
            ByteWriter page = ColumnWriter.encode(new ObjectVector(lists), lists.length, firstId + from);
            if (page != null) {
                pages.put((firstId + from) >> shift, sink.add(page));
            }
        }
        return new ObjectVector(others);
    }
}
