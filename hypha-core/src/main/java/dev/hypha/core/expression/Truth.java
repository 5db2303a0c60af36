package dev.hypha.core.expression;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Values;
import org.jspecify.annotations.Nullable;

/** Reads vectors as Cypher's three truth values. */
public final class Truth {
    private Truth() {}

    /** The vector as booleans. Any value other than a boolean or null is an error. */
    public static LongVector of(Vector vector, int count, Position position) {
        if (vector instanceof LongVector typed && typed.kind == LongVector.Kind.BOOLEAN) {
            return typed;
        }
        long[] values = new long[count];
        boolean[] nulls = null;
        for (int row = 0; row < count; row++) {
            Object value = vector.get(row);
            if (value instanceof Boolean truth) {
                values[row] = truth ? 1 : 0;
            } else if (value == null) {
                nulls = nulls == null ? new boolean[count] : nulls;
                nulls[row] = true;
            } else {
                throw new CypherException(
                        ErrorCode.TYPE_ERROR, "Expected a boolean, but got " + Values.describe(value), position);
            }
        }
        return vector(values, nulls);
    }

    public static LongVector vector(long[] values, boolean @Nullable [] nulls) {
        return new LongVector(LongVector.Kind.BOOLEAN, values, nulls);
    }

    public static boolean isTrue(LongVector truths, int row) {
        return truths.values[row] != 0 && !truths.isNull(row);
    }

    /** The rows of a frame for which a vector is true. */
    static Frame keepTrue(Frame frame, Vector vector, Position position) {
        LongVector truths = of(vector, frame.size, position);
        long[] values = truths.values;
        boolean[] nulls = truths.nulls;
        int[] rows = new int[frame.size];
        int kept = 0;
        if (nulls == null) {
            for (int row = 0; row < rows.length; row++) {
                rows[kept] = row;
                kept += (int) values[row];
            }
        } else {
            for (int row = 0; row < rows.length; row++) {
                rows[kept] = row;
                kept += (int) values[row] & (nulls[row] ? 0 : 1);
            }
        }
        return kept == frame.size ? frame : frame.select(rows, kept);
    }
}
