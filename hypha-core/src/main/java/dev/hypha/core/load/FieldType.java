package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Points;
import dev.hypha.cypher.value.Temporals;
import dev.hypha.value.Point;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The types that a header can give a column. */
public enum FieldType {
    STRING("a string", "string", "char"),
    INTEGER("an integer", "int", "integer", "long", "short", "byte"),
    FLOAT("a number such as 1.5", "float", "double"),
    BOOLEAN("true or false", "boolean", "bool"),
    DATE("a date such as 2020-12-31", "date"),
    LOCAL_TIME("a time such as 23:59:00", "localtime"),
    TIME("a time such as 23:59:00+01:00", "time"),
    LOCAL_DATE_TIME("a date and time such as 2020-12-31T23:59:00", "localdatetime"),
    DATE_TIME("a date and time such as 2020-12-31T23:59:00Z", "datetime"),
    DURATION("a duration such as P1DT2H", "duration"),
    POINT("a point such as {x: 1, y: 2}", "point");

    static final String CHOICES = "The types are string, int, long, float, double, boolean, date, time, localtime,"
            + " datetime, localdatetime, duration and point";

    private static final char TYPESET_MINUS = '−';
    private static final int DATE_LENGTH = "2020-12-31".length();

    /** What a value must be, for messages. */
    final String expectation;

    private final String spellings;

    FieldType(String expectation, String... spellings) {
        this.expectation = expectation;
        this.spellings = " " + String.join(" ", spellings) + " ";
    }

    /** Its name in a header. */
    public String spelling() {
        return this == INTEGER ? "integer" : spellings.substring(1, spellings.indexOf(' ', 1));
    }

    public static @Nullable FieldType named(String name) {
        for (FieldType type : values()) {
            if (type.spellings.contains(" " + name.toLowerCase(Locale.ROOT) + " ")) {
                return type;
            }
        }
        return null;
    }

    /**
     * The value that a text stands for.
     *
     * @throws IllegalArgumentException or {@link CypherException} if the text is not of this type
     */
    public Object parse(String field) {
        String text = field.strip();
        return switch (this) {
            case STRING -> field;
            case INTEGER -> parseInteger(text);
            case FLOAT -> parseFloat(text);
            case BOOLEAN -> parseBoolean(text);
            case DATE -> Temporals.parseDate(text);
            case LOCAL_TIME -> Temporals.parseLocalTime(text);
            case TIME -> Temporals.parseTime(text);
            case LOCAL_DATE_TIME -> Temporals.parseLocalDateTime(withT(text));
            case DATE_TIME -> Temporals.parseDateTime(withT(text));
            case DURATION -> Temporals.parseDuration(text);
            case POINT -> parsePoint(text);
        };
    }

    /** Data-frame libraries write the integers of a column that has gaps as 1.0, 2.0 and so on. */
    private static Long parseInteger(String field) {
        String text = field.replace(TYPESET_MINUS, '-');
        int point = text.indexOf('.');
        boolean whole = point >= 0 && text.substring(point + 1).equals("0");
        return Long.valueOf(whole ? text.substring(0, point) : text);
    }

    private static Double parseFloat(String field) {
        String text = field.replace(TYPESET_MINUS, '-');
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
            case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
            case "nan" -> Double.NaN;
            default -> parseDecimal(text);
        };
    }

    private static double parseDecimal(String text) {
        // Java also reads "1f", "2d" and hexadecimal, none of which is a number in a CSV file.
        char last = text.isEmpty() ? '?' : text.charAt(text.length() - 1);
        if ("fFdD".indexOf(last) >= 0 || text.indexOf('x') >= 0 || text.indexOf('X') >= 0) {
            throw new NumberFormatException(text);
        }
        double value = Double.parseDouble(text);
        if (Double.isInfinite(value)) {
            throw new NumberFormatException(text);
        }
        return value;
    }

    private static Boolean parseBoolean(String text) {
        Boolean truth = truth(text);
        if (truth == null) {
            throw new IllegalArgumentException(text);
        }
        return truth;
    }

    /** Spreadsheets write TRUE and FALSE in their own language. Null for any other word. */
    static @Nullable Boolean truth(String text) {
        return switch (text.toLowerCase(Locale.ROOT)) {
            case "true", "yes", "t", "y", "1", "wahr", "ja", "vrai", "oui", "verdadero", "sí", "vero", "waar" -> true;
            case "false", "no", "f", "n", "0", "falsch", "nein", "faux", "non", "falso", "onwaar", "nee" -> false;
            default -> null;
        };
    }

    /** Databases and spreadsheets write a space where ISO 8601 has a T. */
    private static String withT(String text) {
        return text.length() > DATE_LENGTH && text.charAt(DATE_LENGTH) == ' '
                ? text.substring(0, DATE_LENGTH) + 'T' + text.substring(DATE_LENGTH + 1)
                : text;
    }

    private static Point parsePoint(String text) {
        Map<String, Object> fields = new HashMap<>();
        parseMap(text)
                .forEach((key, value) -> fields.put(
                        key,
                        switch (key) {
                            case "crs" -> value;
                            case "srid" -> Long.valueOf(value);
                            default -> parseFloat(value);
                        }));
        return Points.fromMap(fields);
    }

    /** Reads {@code {key: value, key: 'value'}}, with the keys in lower case. */
    static Map<String, String> parseMap(String text) {
        if (!text.startsWith("{") || !text.endsWith("}")) {
            throw new IllegalArgumentException(text);
        }
        Map<String, String> entries = new LinkedHashMap<>();
        for (String entry : text.substring(1, text.length() - 1).split(",", -1)) {
            String[] parts = entry.replace("'", "").replace("\"", "").split(":", 2);
            if (parts.length != 2) {
                throw new IllegalArgumentException(text);
            }
            entries.put(parts[0].strip().toLowerCase(Locale.ROOT), parts[1].strip());
        }
        return entries;
    }
}
