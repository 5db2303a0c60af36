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
        for (int row = 0; row < count; row++) {
            if (nulls == null || !nulls[row]) {
                result[row] = switch (operation) {
                    case ADD -> Math.addExact(left[row], right[row]);
                    case SUBTRACT -> Math.subtractExact(left[row], right[row]);
                    case MULTIPLY -> Math.multiplyExact(left[row], right[row]);
                    case DIVIDE -> Math.divideExact(left[row], right[row]);
                    default -> left[row] % right[row];
                };
            }
        }
        return new LongVector(LongVector.Kind.INTEGER, result, nulls);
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
