package dev.hypha.core.expression;

import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** What the kernels on 64-bit values share. */
final class Operands {
    private Operands() {}

    /** The vector as 64-bit values, or null if it has no such form. */
    static @Nullable LongVector longs(Vector vector, int count) {
        if (vector instanceof ConstantVector constant) {
            Object value = constant.value();
            LongVector.Kind kind = LongVector.Kind.of(value);
            if (kind == null || value == null) {
                return null;
            }
            long[] values = new long[count];
            Arrays.fill(values, kind.encode(value));
            return new LongVector(kind, values, null);
        }
        return vector instanceof LongVector typed ? typed : null;
    }

    /** Numbers as floats, or null if they are not numbers or one would be rounded. */
    static @Nullable LongVector exactFloats(LongVector vector, int count) {
        if (vector.kind != LongVector.Kind.INTEGER) {
            return vector.kind == LongVector.Kind.FLOAT ? vector : null;
        }
        long[] bits = new long[count];
        long magnitude = 0;
        for (int row = 0; row < count; row++) {
            magnitude |= Math.absExact(vector.values[row] | 1);
            bits[row] = Double.doubleToRawLongBits((double) vector.values[row]);
        }
        return magnitude >>> 53 == 0 ? new LongVector(LongVector.Kind.FLOAT, bits, vector.nulls) : null;
    }

    static boolean @Nullable [] eitherNull(LongVector left, LongVector right, int count) {
        if (left.nulls == null || right.nulls == null) {
            return left.nulls == null ? right.nulls : left.nulls;
        }
        boolean[] nulls = new boolean[count];
        for (int row = 0; row < count; row++) {
            nulls[row] = left.nulls[row] || right.nulls[row];
        }
        return nulls;
    }
}
