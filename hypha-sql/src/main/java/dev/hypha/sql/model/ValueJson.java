package dev.hypha.sql.model;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.Temporals;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.Values;
import dev.hypha.value.Point;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Cypher values as JSON, which is how managed graphs store properties and how SQL carries lists and maps.
 *
 * <p>A float always has a fraction. What JSON has no form for is a tagged object, such as
 * {@code {"$type":"DATE","value":"2020-01-31"}}. Zoned values also have an {@code order}, which sorts as text. Equal
 * values of one type have equal text, spelled as SQLite spells it, because SQLite compares JSON as text.
 */
public final class ValueJson {
    public static final String TYPE = "$type";
    public static final String VALUE = "value";
    public static final String ORDER = "order";

    /** The characters of an {@code order} that come before the value's ISO 8601 text. */
    public static final int ORDER_PREFIX = 28;

    private static final long SECONDS_BEFORE_ANY_ORDER = 100_000_000_000L;
    private static final JsonFactory JSON = JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .maxNameLength(Integer.MAX_VALUE)
                    .build())
            .build();

    /** Gives the id that a node or relationship in a result has in the executor. */
    public interface Entities {
        /**
         * {@code fields} holds {@code id}, {@code label} and {@code properties}, with {@code labels} for a node and
         * {@code start_id} and {@code end_id} for a relationship. An id is a Long in a managed graph and a
         * {@linkplain MappedGraph token} in a mapped one, where a property may also be null.
         */
        int intern(Entity entity, Map<String, @Nullable Object> fields);
    }

    private ValueJson() {}

    /** Any value that holds no node, relationship or path. A map of properties is written as any other map. */
    public static String write(@Nullable Object value) {
        StringBuilder json = new StringBuilder();
        write(value, json);
        return json.toString();
    }

    /** Reads JSON that holds no node or relationship. */
    public static @Nullable Object read(String json) {
        return read(json, (_, _) -> {
            throw damaged("a node or relationship is inside a property", null);
        });
    }

    /** Reads a user's JSON, in which no key has a special meaning. */
    public static @Nullable Object readPlain(String json) {
        return parse(json, null);
    }

    public static @Nullable Object read(String json, Entities entities) {
        return parse(json, entities);
    }

    /** With null for {@code entities}, nothing is tagged. */
    private static @Nullable Object parse(String json, @Nullable Entities entities) {
        try (JsonParser parser = JSON.createParser(json)) {
            parser.nextToken();
            return read(parser, entities);
        } catch (IOException | IllegalArgumentException | ClassCastException e) {
            throw damaged(String.valueOf(e.getMessage()), e);
        }
    }

    /**
     * A key or label as JSON. It holds no raw quote or comma, so that it can stand in a path of SQLite's and be found
     * in an array by a search for its text.
     */
    public static String name(String name) {
        StringBuilder json = new StringBuilder("\"");
        for (int i = 0; i < name.length(); i++) {
            char character = name.charAt(i);
            if (character < ' ' || character == '"' || character == '\\' || character == ',') {
                json.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                json.append(character);
            }
        }
        return json.append('"').toString();
    }

    /** Whether a key is stored as it is. Any other is stored in hexadecimal, and SQL leaves it to the executor. */
    public static boolean isPlainKey(String key) {
        return !key.startsWith(TYPE) && isPlainText(key);
    }

    /** Whether every database can hold the text: it has no NUL, and no half of a surrogate pair. */
    public static boolean isPlainText(String text) {
        return text.codePoints().noneMatch(point -> point == 0 || Character.getType(point) == Character.SURROGATE);
    }

    /** Whether SQL would give a value that is not a list or map some other meaning than Cypher does. */
    static boolean isExotic(Object value) {
        return switch (value) {
            case Long _, Boolean _, LocalTime _, OffsetTime _ -> false;
            case Double real -> !Double.isFinite(real) || real.equals(-0.0);
            case String text -> !isPlainText(text);
            case LocalDate date -> date.getYear() < 1 || date.getYear() > 9999;
            case LocalDateTime time -> isExotic(time.toLocalDate());
            case ZonedDateTime time -> isExotic(time.toLocalDate());
            default -> true;
        };
    }

    /** Text that sorts as a zoned time or datetime does: by its instant, then its offset, then its zone. */
    public static String order(Temporal zoned) {
        long offset = zoned.getLong(ChronoField.OFFSET_SECONDS);
        long seconds = zoned instanceof ZonedDateTime time
                ? time.toEpochSecond()
                : zoned.getLong(ChronoField.SECOND_OF_DAY) - offset;
        return String.format(
                Locale.ROOT,
                "%012d%09d%06d %s",
                seconds + SECONDS_BEFORE_ANY_ORDER,
                zoned.getLong(ChronoField.NANO_OF_SECOND),
                offset + ZoneOffset.MAX.getTotalSeconds(),
                zoned);
    }

    /** A float in the digits that PostgreSQL needs to tell it from an integer and to compare it with one exactly. */
    public static String decimal(double real) {
        return real == Math.rint(real)
                ? new BigDecimal(real).toPlainString() + ".0"
                : BigDecimal.valueOf(real).stripTrailingZeros().toPlainString();
    }

    private static void write(@Nullable Object value, StringBuilder json) {
        switch (value) {
            case null -> json.append("null");
            case Long _, Boolean _ -> json.append(value);
            case Double real when !isExotic(real) -> json.append(decimal(real));
            case String text when isPlainText(text) -> writeText(text, json);
            case List<?> list -> {
                String separator = "";
                json.append('[');
                for (Object element : list) {
                    write(element, json.append(separator));
                    separator = ",";
                }
                json.append(']');
            }
            case Map<?, ?> map -> {
                String separator = "";
                json.append('{');
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    String key = String.valueOf(entry.getKey());
                    json.append(separator).append(name(isPlainKey(key) ? key : TYPE + hexadecimal(key)));
                    write(entry.getValue(), json.append(':'));
                    separator = ",";
                }
                json.append('}');
            }
            default -> writeTagged(value, json);
        }
    }

    private static void writeTagged(Object value, StringBuilder json) {
        json.append("{\"" + TYPE + "\":\"").append(ValueKind.of(value).name()).append("\",\"" + VALUE + "\":");
        write(
                switch (value) {
                    case String text -> hexadecimal(text);
                    case Point point -> {
                        List<Object> parts = new ArrayList<>(List.of((long) point.srid()));
                        Arrays.stream(point.coordinates()).forEach(parts::add);
                        yield parts;
                    }
                    case EntityRef _, PathRef _ ->
                        throw CypherException.type(Values.describeWithType(value) + " cannot be sent to SQL");
                    default -> value.toString();
                },
                json);
        if (value instanceof OffsetTime || (value instanceof ZonedDateTime && !isExotic(value))) {
            writeText(order((Temporal) value), json.append(",\"" + ORDER + "\":"));
        }
        json.append('}');
    }

    private static void writeText(String text, StringBuilder json) {
        json.append('"');
        for (int i = 0; i < text.length(); i++) {
            char character = text.charAt(i);
            int named = "\"\\\b\f\n\r\t".indexOf(character);
            if (named >= 0) {
                json.append('\\').append("\"\\bfnrt".charAt(named));
            } else if (character < ' ') {
                json.append("\\u").append(HexFormat.of().toHexDigits(character));
            } else {
                json.append(character);
            }
        }
        json.append('"');
    }

    private static @Nullable Object read(JsonParser parser, @Nullable Entities entities) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> list = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                list.add(read(parser, entities));
            }
            return list;
        } else if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> fields = new LinkedHashMap<>();
            String tag = null;
            for (String key; (key = parser.nextFieldName()) != null; ) {
                parser.nextToken();
                if (entities == null) {
                    fields.put(key, read(parser, null));
                } else if (key.equals(TYPE)) {
                    tag = parser.getText();
                } else {
                    fields.put(
                            key.startsWith(TYPE) ? fromHexadecimal(key.substring(TYPE.length())) : key,
                            read(parser, entities));
                }
            }
            return tag == null || entities == null ? fields : untag(ValueKind.valueOf(tag), fields, entities);
        }
        return switch (token) {
            case VALUE_STRING -> parser.getText();
            case VALUE_NUMBER_INT -> parser.getLongValue();
            case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
            case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
            case null, default -> null;
        };
    }

    private static Object untag(ValueKind kind, Map<String, @Nullable Object> fields, Entities entities) {
        String text = String.valueOf(fields.get(VALUE));
        return switch (kind) {
            case FLOAT -> Double.valueOf(text);
            case STRING -> fromHexadecimal(text);
            case DATE -> Temporals.parseDate(text);
            case LOCAL_TIME -> Temporals.parseLocalTime(text);
            case ZONED_TIME -> Temporals.parseTime(text);
            case LOCAL_DATETIME -> Temporals.parseLocalDateTime(text);
            case ZONED_DATETIME -> Temporals.parseDateTime(text);
            case DURATION -> Temporals.parseDuration(text);
            case POINT -> {
                List<Number> parts = elements(fields.get(VALUE), Number.class);
                yield new Point(
                        parts.getFirst().intValue(),
                        parts.stream().skip(1).mapToDouble(Number::doubleValue).toArray());
            }
            case NODE -> new NodeRef(entities.intern(Entity.NODE, fields));
            case RELATIONSHIP -> new RelationshipRef(entities.intern(Entity.RELATIONSHIP, fields));
            case PATH ->
                new PathRef(
                        elements(fields.get("nodes"), NodeRef.class),
                        elements(fields.get("relationships"), RelationshipRef.class));
            default -> throw damaged(kind + " is not a tag", null);
        };
    }

    private static <T> List<T> elements(@Nullable Object list, Class<T> type) {
        if (list instanceof List<?> elements) {
            return elements.stream().map(type::cast).toList();
        }
        throw damaged("a tagged value lacks its list", null);
    }

    private static String hexadecimal(String text) {
        StringBuilder digits = new StringBuilder();
        text.chars().forEach(character -> digits.append(HexFormat.of().toHexDigits((char) character)));
        return digits.toString();
    }

    private static String fromHexadecimal(String digits) {
        return ByteBuffer.wrap(HexFormat.of().parseHex(digits)).asCharBuffer().toString();
    }

    private static CypherException damaged(String problem, @Nullable Throwable cause) {
        return new CypherException(
                ErrorCode.STORAGE_DAMAGED,
                "The database holds JSON that is not a Cypher value: " + problem,
                Position.NONE,
                cause);
    }
}
