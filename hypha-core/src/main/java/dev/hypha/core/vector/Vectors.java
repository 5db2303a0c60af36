package dev.hypha.core.vector;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.Values;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Conversions between the forms of a vector. */
public final class Vectors {
    private Vectors() {}

    /** The values in a primitive form if they all have the same one. The array is taken over. */
    public static Vector pack(@Nullable Object[] values, int count) {
        int first = 0;
        while (first < count && values[first] == null) {
            first++;
        }
        if (first == count) {
            return Vector.NULLS;
        }
        if (count == 1) {
            return new ConstantVector(values[0]);
        }
        if (values[first] instanceof EntityRef sample) {
            return packIds(sample.entity(), values, count);
        }
        LongVector.Kind kind = LongVector.Kind.of(values[first]);
        return kind == null ? new ObjectVector(values) : packLongs(kind, values, count);
    }

    private static Vector packIds(Entity entity, @Nullable Object[] values, int count) {
        int[] ids = new int[count];
        for (int row = 0; row < count; row++) {
            if (values[row] == null) {
                ids[row] = IdVector.NULL;
            } else if (values[row] instanceof EntityRef ref && ref.entity() == entity) {
                ids[row] = ref.id();
            } else {
                return new ObjectVector(values);
            }
        }
        return new IdVector(entity, ids);
    }

    private static Vector packLongs(LongVector.Kind kind, @Nullable Object[] values, int count) {
        long[] bits = new long[count];
        boolean[] nulls = null;
        for (int row = 0; row < count; row++) {
            Object value = values[row];
            if (value == null) {
                nulls = nulls == null ? new boolean[count] : nulls;
                nulls[row] = true;
            } else if (LongVector.Kind.of(value) == kind) {
                bits[row] = kind.encode(value);
            } else {
                return new ObjectVector(values);
            }
        }
        return new LongVector(kind, bits, nulls);
    }

    /** The ids of a vector that must hold only nulls and entities of one kind. */
    public static int[] ids(Vector vector, Entity entity, int count) {
        if (vector instanceof IdVector typed && typed.entity == entity) {
            return typed.ids;
        }
        int[] ids = new int[count];
        for (int row = 0; row < count; row++) {
            Object value = vector.get(row);
            if (value == null) {
                ids[row] = IdVector.NULL;
            } else if (value instanceof EntityRef ref && ref.entity() == entity) {
                ids[row] = ref.id();
            } else {
                throw new CypherException(
                        ErrorCode.TYPE_ERROR,
                        "Expected a " + entity.name().toLowerCase(Locale.ROOT) + ", but got " + Values.describe(value));
            }
        }
        return ids;
    }

    /** Like {@link Vector#gather}, with null wherever a row is -1. */
    public static Vector gatherOrNull(Vector vector, int[] rows, int count) {
        if (vector instanceof IdVector typed) {
            int[] ids = new int[count];
            for (int i = 0; i < count; i++) {
                ids[i] = rows[i] < 0 ? IdVector.NULL : typed.ids[rows[i]];
            }
            return new IdVector(typed.entity, ids);
        }
        @Nullable Object[] values = new Object[count];
        for (int i = 0; i < count; i++) {
            values[i] = rows[i] < 0 ? null : vector.get(rows[i]);
        }
        return pack(values, count);
    }

    /** The same strings, in an array that is at most {@code slack} times as long as they are. */
    public static TextVector dense(TextVector text, int count, int slack) {
        long length = 0;
        for (int row = 0; row < count; row++) {
            length += text.lengths[row] + 1;
        }
        return text.bytes.length > slack * length ? compact(text, count) : text;
    }

    /** The same strings, without the bytes that lie between them. */
    public static TextVector compact(TextVector text, int count) {
        VectorBuilder builder = new VectorBuilder();
        builder.append(text, count);
        return builder.build() instanceof TextVector compacted ? compacted : text;
    }
}
