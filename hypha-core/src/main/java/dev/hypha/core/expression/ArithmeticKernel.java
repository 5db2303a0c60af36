package dev.hypha.core.expression;

import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.function.BinaryOperation;
import org.jspecify.annotations.Nullable;

/** Arithmetic on numbers. Returns null for what it does not handle, which includes every batch with an error in it. */
final class ArithmeticKernel {
    private ArithmeticKernel() {}

    static @Nullable Vector apply(BinaryOperation operation, Vector lefts, Vector rights, int count) {
        boolean handled = switch (operation) {
            case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> true;
            default -> false;
        };
        LongVector left = handled ? Operands.longs(lefts, count) : null;
        LongVector right = left == null ? null : Operands.longs(rights, count);
        if (left == null || right == null) {
            return null;
        }
        boolean[] nulls = Operands.eitherNull(left, right, count);
        if (left.kind == LongVector.Kind.INTEGER && right.kind == LongVector.Kind.INTEGER) {
            try {
                return integers(operation, left.values, right.values, nulls, count);
            } catch (ArithmeticException _) {
                return null;
            }
        }
        left = Operands.exactFloats(left, count);
        right = Operands.exactFloats(right, count);
        return left == null || right == null ? null : floats(operation, left.values, right.values, nulls, count);
    }

    private static Vector integers(
            BinaryOperation operation, long[] left, long[] right, boolean @Nullable [] nulls, int count) {
        long[] result = new long[count];
        // A null's bits mean nothing, and must not cause an error.
        long[] lefts = nulls == null ? left : withOnes(left, nulls, count);
        long[] rights = nulls == null ? right : withOnes(right, nulls, count);
        switch (operation) {
            case ADD -> {
                for (int row = 0; row < count; row++) {
                    result[row] = Math.addExact(lefts[row], rights[row]);
                }
            }
            case SUBTRACT -> {
                for (int row = 0; row < count; row++) {
                    result[row] = Math.subtractExact(lefts[row], rights[row]);
                }
            }
            case MULTIPLY -> {
                for (int row = 0; row < count; row++) {
                    result[row] = Math.multiplyExact(lefts[row], rights[row]);
                }
            }
            case DIVIDE -> {
                for (int row = 0; row < count; row++) {
                    result[row] = Math.divideExact(lefts[row], rights[row]);
                }
            }
            default -> {
                for (int row = 0; row < count; row++) {
                    result[row] = lefts[row] % rights[row];
                }
            }
        }
        return new LongVector(LongVector.Kind.INTEGER, result, nulls);
    }

    private static long[] withOnes(long[] values, boolean[] nulls, int count) {
        long[] filled = new long[count];
        for (int row = 0; row < count; row++) {
            filled[row] = nulls[row] ? 1 : values[row];
        }
        return filled;
    }

    private static Vector floats(
            BinaryOperation operation, long[] lefts, long[] rights, boolean @Nullable [] nulls, int count) {
        long[] result = new long[count];
        for (int row = 0; row < count; row++) {
            double left = Double.longBitsToDouble(lefts[row]);
            double right = Double.longBitsToDouble(rights[row]);
            result[row] = Double.doubleToRawLongBits(
                    switch (operation) {
                        case ADD -> left + right;
                        case SUBTRACT -> left - right;
                        case MULTIPLY -> left * right;
                        case DIVIDE -> left / right;
                        default -> left % right;
                    });
        }
        return new LongVector(LongVector.Kind.FLOAT, result, nulls);
    }
}
