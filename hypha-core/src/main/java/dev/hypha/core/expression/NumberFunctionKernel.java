package dev.hypha.core.expression;

import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.function.ScalarFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** Built-in functions of one number. Returns null for what it does not handle, and for a batch with an error in it. */
final class NumberFunctionKernel {
    private NumberFunctionKernel() {}

    static @Nullable Vector apply(ScalarFunction function, LongVector numbers, int count) {
        boolean integers = numbers.kind == LongVector.Kind.INTEGER;
        if (!integers && numbers.kind != LongVector.Kind.FLOAT) {
            return null;
        }
        return switch (function.name()) {
            case "toInteger" -> integers ? numbers : truncate(numbers, count);
            case "toFloat" -> integers ? map(DoubleUnaryOperator.identity(), numbers, count) : numbers;
            case String name when integers && name.equals("abs") -> absolute(numbers, count);
            default -> {
                DoubleUnaryOperator mapping = function.onFloat();
                yield mapping == null ? null : map(mapping, numbers, count);
            }
        };
    }

    private static Vector map(DoubleUnaryOperator mapping, LongVector numbers, int count) {
        boolean integers = numbers.kind == LongVector.Kind.INTEGER;
        long[] bits = new long[count];
        for (int row = 0; row < count; row++) {
            double input = integers ? (double) numbers.values[row] : Double.longBitsToDouble(numbers.values[row]);
            bits[row] = Double.doubleToRawLongBits(mapping.applyAsDouble(input));
        }
        return new LongVector(LongVector.Kind.FLOAT, bits, numbers.nulls);
    }

    private static @Nullable Vector absolute(LongVector integers, int count) {
        long[] values = new long[count];
        long signs = 0;
        for (int row = 0; row < count; row++) {
            long sign = integers.values[row] >> 63;
            values[row] = (integers.values[row] ^ sign) - sign;
            signs |= values[row];
        }
        return signs < 0 ? null : new LongVector(LongVector.Kind.INTEGER, values, integers.nulls);
    }

    private static @Nullable Vector truncate(LongVector floats, int count) {
        long[] values = new long[count];
        for (int row = 0; row < count; row++) {
            double value = Double.longBitsToDouble(floats.values[row]);
            if (!(Math.abs(value) < 0x1p62) && !floats.isNull(row)) {
                return null;
            }
            values[row] = (long) value;
        }
        return new LongVector(LongVector.Kind.INTEGER, values, floats.nulls);
    }
}
