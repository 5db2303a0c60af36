package dev.hypha.cli.format;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Values in JSON. One that JSON has no form for is tagged, as in {@code {"$type": "date", "value": "2020-01-31"}}. */
public final class JsonValues {
    public static final JsonFactory FACTORY = JsonFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final String TAG = "$type";

    private JsonValues() {}

    public static void write(JsonGenerator json, @Nullable Object value) throws IOException {
        switch (value) {
            case null -> json.writeNull();
            case String text -> json.writeString(text);
            case Long number -> json.writeNumber(number);
            case BigInteger number -> json.writeNumber(number);
            case Double number when Double.isFinite(number) -> json.writeNumber(number);
            case Boolean truth -> json.writeBoolean(truth);
            case List<?> list -> {
                json.writeStartArray();
                for (Object element : list) {
                    write(json, element);
                }
                json.writeEndArray();
            }
            case Map<?, ?> map -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    json.writeFieldName(String.valueOf(entry.getKey()));
                    write(json, entry.getValue());
                }
                json.writeEndObject();
            }
            default -> {
                json.writeStartObject();
                json.writeStringField(TAG, Scalars.typeOf(value).spelling());
                json.writeStringField("value", Scalars.text(value));
                json.writeEndObject();
            }
        }
    }

    public static String text(Object value) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = FACTORY.createGenerator(text)) {
            write(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString();
    }

    /** @throws IllegalArgumentException with a message for the user, unless the text is exactly one value */
    static @Nullable Object parse(String text) {
        try (JsonParser json = FACTORY.createParser(text)) {
            json.nextToken();
            Object value = read(json);
            if (json.nextToken() != null) {
                throw new JsonParseException(json, "something follows the value");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw new IllegalArgumentException(explain(e), e);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String explain(JsonProcessingException failure) {
        return "this is not valid JSON: " + failure.getOriginalMessage().replaceFirst("(?s) \\([^(]*\\[Source.*", "");
    }

    /** The value that begins at the current token, as maps, lists and scalars. */
    static @Nullable Object read(JsonParser json) throws IOException {
        return switch (json.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (String key = json.nextFieldName(); key != null; key = json.nextFieldName()) {
                    json.nextToken();
                    map.put(key, read(json));
                }
                yield map;
            }
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    list.add(read(json));
                }
                yield list;
            }
            case VALUE_NUMBER_INT -> {
                if (json.getNumberType() == JsonParser.NumberType.BIG_INTEGER) {
                    yield json.getBigIntegerValue();
                }
                yield json.getLongValue();
            }
            case VALUE_NUMBER_FLOAT -> json.getDoubleValue();
            case VALUE_STRING -> json.getText();
            case VALUE_TRUE, VALUE_FALSE -> json.getBooleanValue();
            case VALUE_NULL -> null;
            case null, default -> throw new JsonParseException(json, "a value is missing");
        };
    }

    /**
     * What a property holds for a value. Where it can hold no such thing, as for a map or a mixed list, that is JSON text.
     *
     * @throws IllegalArgumentException with a message for the user, if a tagged value is not of its type
     */
    static Object property(Object value) {
        Object plain = untagged(value);
        if (plain instanceof List<?> list && list.stream().noneMatch(BigInteger.class::isInstance)) {
            List<@Nullable Object> elements = new ArrayList<>();
            list.forEach(element -> elements.add(element == null ? null : untagged(element)));
            try {
                return Values.storable(elements);
            } catch (CypherException unstorable) {
                return text(plain);
            }
        }
        return plain instanceof List<?> || plain instanceof Map<?, ?> || plain instanceof BigInteger
                ? text(plain)
                : plain;
    }

    private static Object untagged(Object value) {
        return value instanceof Map<?, ?> map
                        && map.size() == 2
                        && map.get(TAG) instanceof String type
                        && map.get("value") instanceof String text
                ? Scalars.parse(type, text)
                : value;
    }
}
