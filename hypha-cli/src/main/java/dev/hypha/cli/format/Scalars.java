package dev.hypha.cli.format;

import dev.hypha.core.load.FieldType;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.Point;
import java.util.Objects;

/** Property values as text with the name of a type, for the formats that have no such type of their own. */
public final class Scalars {
    /** Stands in place of a type's name for text in Cypher's syntax, which can be any value. */
    public static final String LITERAL = "literal";

    private Scalars() {}

    /** The type of a value that is not a list. */
    public static FieldType typeOf(Object value) {
        return switch (ValueKind.of(value)) {
            case INTEGER -> FieldType.INTEGER;
            case FLOAT -> FieldType.FLOAT;
            case BOOLEAN -> FieldType.BOOLEAN;
            case DATE -> FieldType.DATE;
            case LOCAL_TIME -> FieldType.LOCAL_TIME;
            case ZONED_TIME -> FieldType.TIME;
            case LOCAL_DATETIME -> FieldType.LOCAL_DATE_TIME;
            case ZONED_DATETIME -> FieldType.DATE_TIME;
            case DURATION -> FieldType.DURATION;
            case POINT -> FieldType.POINT;
            default -> FieldType.STRING;
        };
    }

    /** What {@link #parse} reads back, given the value's type. */
    public static String text(Object value) {
        String text = ValueText.format(value);
        return value instanceof Point ? text.substring("point(".length(), text.length() - 1) : text;
    }

    public static String literal(Object value) {
        return ValueText.literal(value, Integer.MAX_VALUE);
    }

    /** @throws IllegalArgumentException with a message for the user */
    static Object parse(String type, String text) {
        FieldType known = FieldType.named(type);
        if (known == null && !type.equals(LITERAL)) {
            throw new IllegalArgumentException("there is no type called " + type);
        }
        try {
            return known != null
                    ? known.parse(text)
                    : Values.storable(Objects.requireNonNullElse(Cypher.literal(text), text));
        } catch (IllegalArgumentException | CypherException e) {
            throw new IllegalArgumentException(Values.describe(text) + " is not a valid " + type, e);
        }
    }
}
