package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Durations;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import dev.hypha.cypher.value.Watch;
import dev.hypha.value.CypherDuration;
import java.time.DateTimeException;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The arithmetic operators, on numbers, strings, lists and temporal values that are not null. */
final class Arithmetic {
    private Arithmetic() {}

    static Object apply(BinaryOperation operation, Object left, Object right) {
        Object result;
        try {
            result = compute(operation, left, right);
        } catch (ArithmeticException | DateTimeException overflow) {
            String written = Values.describe(left) + " " + operation.symbol() + " " + Values.describe(right);
            String problem = right.equals(0L) ? "Division by zero in " : "Overflow in ";
            throw new CypherException(ErrorCode.ARITHMETIC_ERROR, problem + written, Position.NONE, overflow);
        }
        if (result == null) {
            throw operation.mismatch(left, right);
        }
        return result;
    }

    /** Negates a number or a duration. */
    static Object negate(Object operand) {
        if (operand instanceof Long integer) {
            if (integer == Long.MIN_VALUE) {
                throw CypherException.arithmetic("Overflow in -(" + integer + ")");
            }
            return -integer;
        }
        return operand instanceof Double real ? (Object) (-real) : Durations.multiply((CypherDuration) operand, -1L);
    }

    /** Null if the operator is not defined for these types. */
    private static @Nullable Object compute(BinaryOperation operation, Object left, Object right) {
        if (left instanceof Long a && right instanceof Long b) {
            return integers(operation, a, b);
        }
        if (left instanceof Number a && right instanceof Number b) {
            return floats(operation, a.doubleValue(), b.doubleValue());
        }
        return switch (operation) {
            case ADD -> add(left, right);
            case CONCATENATE ->
                (left instanceof String && right instanceof String) || (left instanceof List && right instanceof List)
                        ? add(left, right)
                        : null;
            case SUBTRACT ->
                right instanceof CypherDuration amount && (left instanceof Temporal || left instanceof CypherDuration)
                        ? add(left, amount.negated())
                        : null;
            case MULTIPLY -> left instanceof Number ? scale(right, left) : scale(left, right);
            case DIVIDE ->
                left instanceof CypherDuration amount && right instanceof Number divisor
                        ? Durations.divide(amount, divisor)
                        : null;
            default -> null;
        };
    }

    private static @Nullable Object integers(BinaryOperation operation, long left, long right) {
        return switch (operation) {
            case ADD -> Math.addExact(left, right);
            case SUBTRACT -> Math.subtractExact(left, right);
            case MULTIPLY -> Math.multiplyExact(left, right);
            case DIVIDE -> Math.divideExact(left, right);
            case MODULO -> left % right;
            default -> floats(operation, (double) left, (double) right);
        };
    }

    private static @Nullable Object floats(BinaryOperation operation, double left, double right) {
        return switch (operation) {
            case ADD -> left + right;
            case SUBTRACT -> left - right;
            case MULTIPLY -> left * right;
            case DIVIDE -> left / right;
            case MODULO -> left % right;
            case POWER -> Math.pow(left, right);
            default -> null;
        };
    }

    private static @Nullable Object add(Object left, Object right) {
        if (left instanceof List || right instanceof List) {
            List<?> first = left instanceof List<?> list ? list : List.of(left);
            List<?> second = right instanceof List<?> list ? list : List.of(right);
            Watch.beforeMaking(8L * first.size() + 8L * second.size());
            List<@Nullable Object> joined = new ArrayList<>(Math.addExact(first.size(), second.size()));
            joined.addAll(first);
            joined.addAll(second);
            return joined;
        }
        if (left instanceof String first && right instanceof String second) {
            Watch.beforeMaking(2L * first.length() + 2L * second.length());
            return first.concat(second);
        }
        if (left instanceof String || right instanceof String) {
            return ValueKind.of(left).isStorable() && ValueKind.of(right).isStorable()
                    ? ValueText.format(left).concat(ValueText.format(right))
                    : null;
        }
        if (right instanceof CypherDuration amount) {
            if (left instanceof CypherDuration other) {
                return other.plus(amount);
            }
            return left instanceof Temporal instant ? amount.addTo(instant) : null;
        }
        return left instanceof CypherDuration amount && right instanceof Temporal instant
                ? amount.addTo(instant)
                : null;
    }

    private static @Nullable Object scale(Object amount, Object factor) {
        return amount instanceof CypherDuration duration && factor instanceof Number number
                ? Durations.multiply(duration, number)
                : null;
    }
}
