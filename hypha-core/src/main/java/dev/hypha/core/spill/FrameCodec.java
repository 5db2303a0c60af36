package dev.hypha.core.spill;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.ValueCodec;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.VirtualEntity;
import dev.hypha.cypher.value.Watch;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Writes columns of any values as bytes, which only the same codec in the same run reads. */
final class FrameCodec {
    private enum Tag {
        IDS,
        LONGS,
        BOXED,
        STORABLE,
        SAME_AS_BEFORE,
        NODE,
        RELATIONSHIP,
        LIST,
        MAP,
        PATH,
        KEPT
    }

    private static final List<Tag> TAGS = List.of(Tag.values());

    /** The values that have no spelling, such as the entities that a procedure makes up. */
    private final List<Object> kept = new ArrayList<>();

    /** Writes the rows from {@code from} up to {@code to}. */
    @SuppressWarnings("ReferenceEquality") // A large value that many rows share is written once.
    void write(ByteWriter out, Vector[] columns, int from, int to) {
        out.putVarying((long) to - from);
        out.putVarying(columns.length);
        for (Vector column : columns) {
            if (column instanceof IdVector ids) {
                put(out, Tag.IDS).putBoolean(ids.entity == Entity.NODE);
                for (int row = from; row < to; row++) {
                    out.putSigned(ids.ids[row]);
                }
            } else if (column instanceof LongVector longs) {
                writeLongs(put(out, Tag.LONGS), longs, from, to);
            } else {
                put(out, Tag.BOXED);
                Object last = null;
                for (int row = from; row < to; row++) {
                    Object value = column.get(row);
                    if (value == last) {
                        put(out, Tag.SAME_AS_BEFORE);
                    } else {
                        writeValue(out, value);
                    }
                    last = value;
                }
            }
        }
    }

    private static void writeLongs(ByteWriter out, LongVector longs, int from, int to) {
        out.putString(longs.kind.name());
        out.putBoolean(longs.nulls != null);
        for (int row = from; row < to; row++) {
            out.putSigned(longs.values[row] - (row == from ? 0 : longs.values[row - 1]));
            if (longs.nulls != null) {
                out.putBoolean(longs.nulls[row]);
            }
        }
    }

    private void writeValue(ByteWriter out, @Nullable Object value) {
        Watch.beforeWalking(value);
        switch (value) {
            case EntityRef ref ->
                put(out, ref.entity() == Entity.NODE ? Tag.NODE : Tag.RELATIONSHIP)
                        .putVarying(ref.id());
            case List<?> list
            when !(list instanceof FloatList) -> {
                put(out, Tag.LIST).putVarying(list.size());
                list.forEach(element -> writeValue(out, element));
            }
            case Map<?, ?> map
            when !(map instanceof VirtualEntity) -> {
                put(out, Tag.MAP).putVarying(map.size());
                map.forEach((key, entry) -> {
                    out.putString(String.valueOf(key));
                    writeValue(out, entry);
                });
            }
            case PathRef path -> {
                writeValue(put(out, Tag.PATH), path.nodes());
                writeValue(out, path.relationships());
            }
            case null -> ValueCodec.write(put(out, Tag.STORABLE), null);
            case Number _, String _, Boolean _, Temporal _, CypherDuration _, Point _, FloatList _ ->
                ValueCodec.write(put(out, Tag.STORABLE), value);
            default -> {
                put(out, Tag.KEPT).putVarying(kept.size());
                kept.add(value);
            }
        }
    }

    @SuppressWarnings("EnumOrdinal") // The bytes do not outlast the process.
    private static ByteWriter put(ByteWriter out, Tag tag) {
        out.putByte(tag.ordinal());
        return out;
    }

    Frame read(ByteReader in) {
        Frame frame = Frame.of(in.getCount());
        for (int slot = 0, width = in.getCount(); slot < width; slot++) {
            frame.put(slot, readColumn(in, frame.size));
        }
        return frame;
    }

    private Vector readColumn(ByteReader in, int count) {
        Tag form = TAGS.get(in.getByte());
        if (form == Tag.IDS) {
            Entity entity = in.getBoolean() ? Entity.NODE : Entity.RELATIONSHIP;
            int[] ids = new int[count];
            Arrays.setAll(ids, _ -> (int) in.getSigned());
            return new IdVector(entity, ids);
        } else if (form == Tag.LONGS) {
            LongVector.Kind kind = LongVector.Kind.valueOf(in.getString());
            boolean[] nulls = in.getBoolean() ? new boolean[count] : null;
            long[] values = new long[count];
            for (int row = 0; row < count; row++) {
                values[row] = in.getSigned() + (row == 0 ? 0 : values[row - 1]);
                if (nulls != null) {
                    nulls[row] = in.getBoolean();
                }
            }
            return new LongVector(kind, values, nulls);
        }
        @Nullable Object[] values = new Object[count];
        for (int row = 0; row < count; row++) {
            values[row] = readValue(in, row == 0 ? null : values[row - 1]);
        }
        return Vectors.pack(values, count);
    }

    private @Nullable Object readValue(ByteReader in, @Nullable Object before) {
        return switch (TAGS.get(in.getByte())) {
            case SAME_AS_BEFORE -> before;
            case NODE -> new NodeRef(in.getCount());
            case RELATIONSHIP -> new RelationshipRef(in.getCount());
            case LIST -> {
                @Nullable Object[] elements = new Object[in.getCount()];
                for (int i = 0; i < elements.length; i++) {
                    elements[i] = readValue(in, null);
                }
                yield Arrays.<@Nullable Object>asList(elements);
            }
            case MAP -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (int left = in.getCount(); left > 0; left--) {
                    map.put(in.getString(), readValue(in, null));
                }
                yield map;
            }
            case PATH -> new PathRef(readAll(in, NodeRef.class), readAll(in, RelationshipRef.class));
            case KEPT -> kept.get(in.getCount());
            default -> ValueCodec.read(in);
        };
    }

    private <T> List<T> readAll(ByteReader in, Class<T> type) {
        return ((List<?>) Objects.requireNonNull(readValue(in, null)))
                .stream().map(type::cast).toList();
    }
}
