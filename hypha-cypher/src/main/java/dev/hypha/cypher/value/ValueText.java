package dev.hypha.cypher.value;

import dev.hypha.value.CypherDuration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values as text. */
public final class ValueText {
    private ValueText() {}

    /** What Cypher's {@code toString()} gives. A value that it refuses, such as a list, is written as a literal. */
    public static String format(@Nullable Object value) {
        if (value == null) {
            return "null";
        }
        return switch (ValueKind.of(value)) {
            case LOCAL_TIME, ZONED_TIME -> DateTimeFormatter.ISO_TIME.format((Temporal) value);
            case LOCAL_DATETIME, ZONED_DATETIME -> DateTimeFormatter.ISO_DATE_TIME.format((Temporal) value);
            case LIST, MAP, NODE, RELATIONSHIP, PATH -> literal(value, Integer.MAX_VALUE);
            default -> value.toString();
        };
    }

    /** The Cypher expression for a value, cut after {@code limit} characters. */
    public static String literal(@Nullable Object value, int limit) {
        StringBuilder text = new StringBuilder();
        append(text, value, limit);
        if (text.length() > limit) {
            text.setLength(Character.isHighSurrogate(text.charAt(limit - 1)) ? limit - 1 : limit);
            text.append("...");
        }
        return text.toString();
    }

    /** A variable, label or key as it is written in a query: in backticks unless it is a plain word. */
    public static String name(String name) {
        boolean plain = !name.isEmpty() && !Character.isDigit(name.charAt(0));
        for (int index = 0; plain && index < name.length(); index++) {
            plain = Character.isLetterOrDigit(name.charAt(index)) || name.charAt(index) == '_';
        }
        return plain ? name : "`" + name.replace("`", "``") + "`";
    }

    private static void append(StringBuilder text, @Nullable Object value, int limit) {
        switch (value) {
            case null -> text.append("null");
            case String string -> appendQuoted(text, string, limit);
            case List<?> list -> {
                text.append('[');
                for (int index = 0; index < list.size() && text.length() <= limit; index++) {
                    append(text.append(index == 0 ? "" : ", "), list.get(index), limit);
                }
                text.append(']');
            }
            case Map<?, ?> map -> {
                String separator = "";
                text.append('{');
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    if (text.length() > limit) {
                        break;
                    }
                    text.append(separator)
                            .append(name(String.valueOf(entry.getKey())))
                            .append(": ");
                    append(text, entry.getValue(), limit);
                    separator = ", ";
                }
                text.append('}');
            }
            case NodeRef node -> text.append("node ").append(node.id());
            case RelationshipRef relationship -> text.append("relationship ").append(relationship.id());
            case PathRef path ->
                text.append("path of length ").append(path.relationships().size());
            case LocalDate _ -> appendCall(text, "date", value);
            case LocalTime _ -> appendCall(text, "localtime", value);
            case OffsetTime _ -> appendCall(text, "time", value);
            case LocalDateTime _ -> appendCall(text, "localdatetime", value);
            case ZonedDateTime _ -> appendCall(text, "datetime", value);
            case CypherDuration _ -> appendCall(text, "duration", value);
            default -> text.append(value);
        }
    }

    private static void appendCall(StringBuilder text, String function, Object value) {
        text.append(function).append("('").append(format(value)).append("')");
    }

    private static void appendQuoted(StringBuilder text, String string, int limit) {
        text.append('\'');
        for (int index = 0; index < string.length() && text.length() <= limit; index++) {
            char next = string.charAt(index);
            switch (next) {
                case '\'', '\\' -> text.append('\\').append(next);
                case '\n' -> text.append("\\n");
                case '\r' -> text.append("\\r");
                case '\t' -> text.append("\\t");
                default -> text.append(next);
            }
        }
        text.append('\'');
    }
}
