package dev.hypha.cypher.function;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The arguments of one call of a {@link Builtin}. The typed readers rely on the checks of its signature. */
final class Arguments {
    private final String function;
    private final @Nullable Object[] values;
    private final FunctionContext context;

    Arguments(String function, @Nullable Object[] values, FunctionContext context) {
        this.function = function;
        this.values = values;
        this.context = context;
    }

    FunctionContext context() {
        return context;
    }

    boolean has(int index) {
        return index < values.length;
    }

    @Nullable
    Object orNull(int index) {
        return values[index];
    }

    Object value(int index) {
        return Objects.requireNonNull(values[index]);
    }

    String string(int index) {
        return (String) value(index);
    }

    long integer(int index) {
        return (Long) value(index);
    }

    double real(int index) {
        return ((Number) value(index)).doubleValue();
    }

    List<?> list(int index) {
        return (List<?>) value(index);
    }

    /** An argument that counts characters, and so may not be negative. */
    int length(int index) {
        if (values[index] instanceof Long length && length >= 0) {
            return (int) Math.min(length, Integer.MAX_VALUE);
        }
        throw invalid("a position or length that is not negative", values[index]);
    }

    CypherException invalid(String expected, @Nullable Object actual) {
        return CypherException.argument(function + "() expects " + expected + ", but got " + Values.describe(actual));
    }

    /** Reports the JDK's refusal of a date, a time or a sum. */
    CypherException outOfRange(RuntimeException cause) {
        String given = Values.describe(Arrays.asList(values));
        return new CypherException(
                ErrorCode.ARGUMENT_ERROR,
                function + "() cannot take the arguments " + given + ": " + cause.getMessage(),
                Position.NONE,
                cause);
    }

    CypherException mistyped(String expected, @Nullable Object actual) {
        return CypherException.type(
                function + "() expects " + expected + ", but got " + Values.describeWithType(actual));
    }
}
