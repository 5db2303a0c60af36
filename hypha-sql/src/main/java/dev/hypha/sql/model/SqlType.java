package dev.hypha.sql.model;

import dev.hypha.cypher.value.ValueKind;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What is known about a Cypher value in SQL before the statement runs. Any value may also be null. */
public sealed interface SqlType {
    /** The types that have no parts. */
    enum Basic implements SqlType {
        NULL,
        BOOLEAN,
        INTEGER,
        /** Finite. */
        FLOAT,
        /** An integer or a float. */
        NUMBER,
        STRING,
        DATE,
        LOCAL_TIME,
        ZONED_TIME,
        LOCAL_DATETIME,
        ZONED_DATETIME,
        /** A local datetime in a mapped table's own column type. */
        TIMESTAMP,
        /** A datetime in UTC, in a mapped table's own column type. */
        INSTANT,
        NODE,
        RELATIONSHIP,
        PATH,
        /** JSON that holds any of the above, or a list or map of them. */
        ANY,
        /** JSON that may hold a value which SQL can carry but not work on, such as NaN, a duration or a point. */
        OPAQUE
    }

    /** {@code gaps} says whether an element may be null. */
    record ListOf(SqlType element, boolean gaps) implements SqlType {
        @Override
        public String toString() {
            return "LIST<" + element + ">";
        }
    }

    /** A map with exactly these keys. */
    record MapOf(Map<String, SqlType> fields) implements SqlType {
        @Override
        public String toString() {
            return "MAP";
        }
    }

    static SqlType of(@Nullable Object value) {
        return switch (value) {
            case null -> Basic.NULL;
            case List<?> list ->
                new ListOf(
                        list.stream().map(SqlType::of).reduce(Basic.NULL, SqlType::or),
                        list.stream().anyMatch(Objects::isNull));
            case Map<?, ?> map -> {
                Map<String, SqlType> fields = new LinkedHashMap<>();
                map.forEach((key, entry) -> fields.put(String.valueOf(key), of(entry)));
                yield fields.keySet().stream().allMatch(ValueJson::isPlainKey) ? new MapOf(fields) : Basic.OPAQUE;
            }
            default ->
                ValueJson.isExotic(value)
                        ? Basic.OPAQUE
                        : Basic.valueOf(ValueKind.of(value).name());
        };
    }

    /** Reads the {@code toString()} of a property value's type. */
    static SqlType parse(String text) {
        return text.startsWith("LIST<")
                ? new ListOf(parse(text.substring("LIST<".length(), text.length() - 1)), false)
                : Basic.valueOf(text);
    }

    /** The narrowest type that holds the values of both. */
    default SqlType or(SqlType other) {
        if (equals(other) || other == Basic.NULL) {
            return this;
        } else if (this == Basic.NULL) {
            return other;
        } else if (isNumber() && other.isNumber()) {
            return Basic.NUMBER;
        } else if (this instanceof ListOf a && other instanceof ListOf b) {
            return new ListOf(a.element.or(b.element), a.gaps || b.gaps);
        } else if (this instanceof MapOf a
                && other instanceof MapOf b
                && a.fields.keySet().equals(b.fields.keySet())) {
            Map<String, SqlType> fields = new LinkedHashMap<>(a.fields);
            fields.replaceAll((key, type) -> type.or(Objects.requireNonNull(b.fields.get(key))));
            return new MapOf(fields);
        }
        return holds(Basic.OPAQUE) || other.holds(Basic.OPAQUE) ? Basic.OPAQUE : Basic.ANY;
    }

    default boolean isNumber() {
        return this == Basic.INTEGER || this == Basic.FLOAT || this == Basic.NUMBER;
    }

    /** Whether this is the type, or has it as a part at any depth. */
    default boolean holds(Basic part) {
        return switch (this) {
            case Basic basic -> basic == part;
            case ListOf list -> list.element.holds(part);
            case MapOf map -> map.fields.values().stream().anyMatch(field -> field.holds(part));
        };
    }
}
