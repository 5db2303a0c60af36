package dev.hypha.core.expression;

import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.function.BinaryOperation;
import org.jspecify.annotations.Nullable;

/** Comparisons of numbers, dates, booleans and entities. Returns null for what it does not handle. */
final class ComparisonKernel {
    private ComparisonKernel() {}

    static boolean handles(BinaryOperation operation) {
        return switch (operation) {
            case EQUAL, NOT_EQUAL, LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> true;
            default -> false;
        };
    }

    static @Nullable Vector apply(BinaryOperation operation, Vector lefts, Vector rights, int count) {
        boolean equality = operation == BinaryOperation.EQUAL || operation == BinaryOperation.NOT_EQUAL;
        if (lefts instanceof IdVector left && rights instanceof IdVector right) {
            return equality && left.entity == right.entity
                    ? ids(left.ids, right.ids, operation == BinaryOperation.EQUAL ? 1 : 0, count)
                    : null;
        }
        if (!equality
                && lefts instanceof LongVector typed
                && typed.kind != LongVector.Kind.FLOAT
                && rights instanceof ConstantVector(Object bound)
                && bound != null
                && LongVector.Kind.of(bound) == typed.kind) {
            return Truth.vector(against(operation, typed.values, typed.kind.encode(bound), count), typed.nulls);
        }
        LongVector left = Operands.longs(lefts, count);
        LongVector right = left == null ? null : Operands.longs(rights, count);
        if (left != null && right != null && left.kind != right.kind) {
            left = Operands.exactFloats(left, count);
            right = Operands.exactFloats(right, count);
        }
        if (left == null || right == null) {
            return null;
        }
        boolean swap = operation == BinaryOperation.GREATER || operation == BinaryOperation.GREATER_OR_EQUAL;
        boolean strict = operation == BinaryOperation.GREATER || operation == BinaryOperation.LESS;
        long[] first = swap ? right.values : left.values;
        long[] second = swap ? left.values : right.values;
        long[] result = new long[count];
        if (left.kind == LongVector.Kind.FLOAT) {
            floats(operation, first, second, result);
        } else if (equality) {
            equal(first, second, operation == BinaryOperation.EQUAL ? 1 : 0, result);
        } else if (strict) {
            less(first, second, 0, result);
        } else {
            less(second, first, 1, result);
        }
        return Truth.vector(result, Operands.eitherNull(left, right, count));
    }

    // The integer loops have no branches, so the data's order does not matter and the compiler can use SIMD.

    static long[] against(BinaryOperation operation, long[] values, long bound, int count) {
        // Flipping the bits reverses the order, and a > b is not (a <= b), so one loop serves all four.
        long reverse = operation == BinaryOperation.GREATER || operation == BinaryOperation.LESS_OR_EQUAL ? -1 : 0;
        long negate =
                operation == BinaryOperation.GREATER_OR_EQUAL || operation == BinaryOperation.LESS_OR_EQUAL ? 1 : 0;
        long right = bound ^ reverse;
        long[] result = new long[count];
        for (int row = 0; row < result.length; row++) {
            result[row] = isLess(values[row] ^ reverse, right) ^ negate;
        }
        return result;
    }

    static long isLess(long left, long right) {
        long difference = left - right;
        return (difference ^ ((left ^ right) & (difference ^ left))) >>> 63;
    }

    private static void equal(long[] left, long[] right, long flip, long[] result) {
        for (int row = 0; row < result.length; row++) {
            long difference = left[row] ^ right[row];
            result[row] = ((difference | -difference) >>> 63) ^ flip;
        }
    }

    private static void less(long[] left, long[] right, long flip, long[] result) {
        for (int row = 0; row < result.length; row++) {
            result[row] = isLess(left[row], right[row]) ^ flip;
        }
    }

    private static void floats(BinaryOperation operation, long[] lefts, long[] rights, long[] result) {
        for (int row = 0; row < result.length; row++) {
            double left = Double.longBitsToDouble(lefts[row]);
            double right = Double.longBitsToDouble(rights[row]);
            boolean holds = switch (operation) {
                case EQUAL -> left == right;
                case NOT_EQUAL -> left != right;
                case LESS, GREATER -> left < right;
                default -> left <= right;
            };
            result[row] = holds ? 1 : 0;
        }
    }

    private static Vector ids(int[] left, int[] right, long flip, int count) {
        long[] result = new long[count];
        int anyNull = 0;
        for (int row = 0; row < count; row++) {
            int difference = left[row] ^ right[row];
            result[row] = ((difference | -difference) >>> 31) ^ flip;
            anyNull |= left[row] | right[row];
        }
        if (anyNull >= 0) {
            return Truth.vector(result, null);
        }
        boolean[] nulls = new boolean[count];
        for (int row = 0; row < count; row++) {
            nulls[row] = (left[row] | right[row]) < 0;
        }
        return Truth.vector(result, nulls);
    }
}
