package dev.hypha.core.runtime;

import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.util.Arrays;

/**
 * Arithmetic on the multiplicities of rows. It stops at {@link Long#MAX_VALUE} and does not fail, since a query that
 * only asks whether rows exist does not care how many there are.
 */
public final class Weights {
    private Weights() {}

    public static long multiply(long left, long right) {
        if ((left | right) >>> 31 == 0) {
            return left * right;
        }
        long product = left * right;
        return Math.multiplyHigh(left, right) != 0 || product < 0 ? Long.MAX_VALUE : product;
    }

    public static long add(long left, long right) {
        long sum = left + right;
        return sum < 0 ? Long.MAX_VALUE : sum;
    }

    public static long total(Frame frame) {
        long[] weights = frame.weights;
        if (weights == null) {
            return frame.size;
        }
        long total = 0;
        long any = 0;
        for (int row = 0; row < frame.size; row++) {
            total += weights[row];
            any |= weights[row];
        }
        if (any <= Integer.MAX_VALUE) {
            return total;
        }
        total = 0;
        for (int row = 0; row < frame.size; row++) {
            total = add(total, weights[row]);
        }
        return total;
    }

    /** A count that is about to be shown to the user. */
    public static long exact(long count) {
        if (count == Long.MAX_VALUE) {
            throw new CypherException(ErrorCode.ARITHMETIC_ERROR, "The number of rows is too large for an integer");
        }
        return count;
    }

    /** A frame's weights as a column, to spill. */
    public static Vector column(Frame frame) {
        return frame.weights == null ? Vector.NULLS : new LongVector(LongVector.Kind.INTEGER, frame.weights, null);
    }

    /** The rows with the weights of a {@link #column}. */
    public static Frame weighted(Frame frame, Vector column) {
        if (column.equals(Vector.NULLS)) {
            return frame;
        }
        long[] weights = new long[frame.size];
        Arrays.setAll(weights, row -> column.get(row) instanceof Long weight ? weight : 1);
        return frame.withWeights(weights);
    }
}
