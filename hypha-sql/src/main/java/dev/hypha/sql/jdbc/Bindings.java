package dev.hypha.sql.jdbc;

import dev.hypha.sql.embed.Arguments;
import java.lang.reflect.Method;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Calendar;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The values that have been set on a prepared statement, each with the call that set it. */
final class Bindings implements Arguments {
    private record Binding(Method setter, List<@Nullable Object> arguments) {}

    private final @Nullable Binding[] bindings;

    Bindings(int count) {
        this.bindings = new Binding[count];
    }

    int count() {
        return bindings.length;
    }

    /** Whether a method is one of those that set a parameter. */
    static boolean isSetter(Method method) {
        return method.getDeclaringClass() == PreparedStatement.class
                && method.getName().startsWith("set");
    }

    void set(Method setter, @Nullable Object[] arguments) throws SQLException {
        int index = (Integer) Objects.requireNonNull(arguments[0]);
        if (index < 1 || index > bindings.length) {
            throw new SQLException(
                    "There is no parameter " + index + ", since the statement has " + bindings.length, "07009");
        }
        List<@Nullable Object> kept = new ArrayList<>();
        for (Object argument : arguments) {
            kept.add(copyOf(argument));
        }
        bindings[index - 1] = new Binding(setter, kept);
    }

    /** A program may reuse an object for the next entry of a batch. */
    @SuppressWarnings("JavaUtilDate") // JDBC's own types extend it.
    private static @Nullable Object copyOf(@Nullable Object value) {
        return switch (value) {
            case java.util.Date date -> date.clone();
            case Calendar calendar -> calendar.clone();
            case byte[] bytes -> bytes.clone();
            case Object[] array -> array.clone();
            case List<?> list -> new ArrayList<>(list);
            case Map<?, ?> map -> new LinkedHashMap<>(map);
            case null, default -> value;
        };
    }

    void clear() {
        Arrays.fill(bindings, null);
    }

    Bindings copy() {
        Bindings copy = new Bindings(bindings.length);
        System.arraycopy(bindings, 0, copy.bindings, 0, bindings.length);
        return copy;
    }

    boolean isSet(int index) {
        return bindings[index - 1] != null;
    }

    @Override
    public @Nullable Object value(int index) throws SQLException {
        Binding binding = require(index);
        return binding.setter.getName().equals("setNull")
                ? null
                : JdbcValues.fromJdbc(
                        binding.arguments.get(1),
                        binding.arguments.getLast() instanceof Calendar calendar ? calendar : null);
    }

    @Override
    public void bind(int index, PreparedStatement target, int targetIndex) throws SQLException {
        Binding binding = require(index);
        @Nullable Object[] arguments = binding.arguments.toArray();
        arguments[0] = targetIndex;
        Facade.call(target, binding.setter, arguments);
    }

    private Binding require(int index) throws SQLException {
        Binding binding = bindings[index - 1];
        if (binding == null) {
            throw new SQLException("Parameter " + index + " has no value", "07001");
        }
        return binding;
    }
}
