package dev.hypha.server.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import dev.hypha.cypher.value.Temporals;
import dev.hypha.server.net.Intake;
import dev.hypha.server.session.Fields;
import dev.hypha.server.session.Status;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the body of a request to the Query API, with parameters in either of the forms of {@link JsonValues}. */
final class JsonRequest {
    /** An estimate of the heap that a token's value takes, with the copy that the database makes. */
    private static final int TOKEN_BYTES = 48;

    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(JsonFactory.Feature.INTERN_FIELD_NAMES)
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxNestingDepth(Intake.DEEPEST)
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build();

    private JsonRequest() {}

    static Fields read(Exchange exchange) {
        Intake.Body body = exchange.body;
        String type = exchange.header(HttpHeaderNames.CONTENT_TYPE).toLowerCase(Locale.ROOT);
        boolean typed = JsonValues.typedFormatIn(type) != null;
        if (body.offered() == 0) {
            return new Fields(Map.of());
        } else if (!typed && !type.startsWith(JsonValues.PLAIN)) {
            throw new Refusal(HttpResponseStatus.UNSUPPORTED_MEDIA_TYPE, "Send Content-Type: " + JsonValues.PLAIN);
        } else if (body.isOversized()) {
            throw new Refusal(HttpResponseStatus.REQUEST_ENTITY_TOO_LARGE, body.tooLarge());
        }
        try (JsonParser json = FACTORY.createParser(body.bytes(), 0, body.size())) {
            Fields request = Fields.of(json.nextToken() == null ? null : value(json, body), "the body");
            if (json.nextToken() != null) {
                throw Status.INVALID_REQUEST.failure("The body holds more than one JSON value");
            }
            for (String key : typed ? List.of("parameters", "txMetadata") : List.<String>of()) {
                request.values().put(key, untyped(request.map(key).values()));
            }
            return request;
        } catch (IOException e) {
            throw Status.INVALID_REQUEST.failure("The body cannot be read as JSON: "
                    + (e instanceof JsonProcessingException known ? known.getOriginalMessage() : e.getMessage()));
        }
    }

    private static @Nullable Object value(JsonParser json, Intake.Body body) throws IOException {
        body.use(TOKEN_BYTES);
        return switch (json.currentToken()) {
            case START_OBJECT -> {
                Map<String, @Nullable Object> map = new LinkedHashMap<>();
                for (String key; (key = json.nextFieldName()) != null; ) {
                    body.use(2 * TOKEN_BYTES);
                    json.nextToken();
                    map.put(key, value(json, body));
                }
                yield map;
            }
            case START_ARRAY -> {
                List<@Nullable Object> list = new ArrayList<>();
                while (json.nextToken() != JsonToken.END_ARRAY) {
                    list.add(value(json, body));
                }
                yield list;
            }
            case VALUE_STRING -> {
                body.use(json.getTextLength());
                yield json.getText();
            }
            case VALUE_NUMBER_INT -> Long.valueOf(json.getLongValue());
            case VALUE_NUMBER_FLOAT -> Double.valueOf(json.getDoubleValue());
            case VALUE_TRUE, VALUE_FALSE -> Boolean.valueOf(json.getBooleanValue());
            default -> null;
        };
    }

    private static Map<String, @Nullable Object> untyped(Map<String, @Nullable Object> entries) {
        Map<String, @Nullable Object> map = new LinkedHashMap<>();
        entries.forEach((key, entry) -> map.put(key, untypedValue(entry)));
        return map;
    }

    private static @Nullable Object untypedValue(@Nullable Object wrapped) {
        Fields pair = Fields.of(wrapped, "a typed parameter, with `$type` and `_value`");
        String type = String.valueOf(pair.text("$type"));
        Object content = pair.values().get("_value");
        if (type.equals("List") && content instanceof List<?> elements) {
            List<@Nullable Object> list = new ArrayList<>();
            elements.forEach(element -> list.add(untypedValue(element)));
            return list;
        } else if (type.equals("Map")) {
            return untyped(pair.map("_value").values());
        } else if (type.equals("Null")) {
            return null;
        } else if (type.equals("Boolean")) {
            return pair.flag("_value");
        } else if (content instanceof String || content instanceof Number) {
            return scalar(type, content.toString());
        }
        throw Status.INVALID_REQUEST.failure("A parameter of $type " + type + " has no `_value` that fits it");
    }

    private static Object scalar(String type, String text) {
        try {
            return switch (type) {
                case "String" -> text;
                case "Integer" -> Long.valueOf(text);
                case "Float" -> Double.valueOf(text);
                case "Base64" -> integers(Base64.getDecoder().decode(text));
                case "Date" -> Temporals.parseDate(text);
                case "Time" -> Temporals.parseTime(text);
                case "LocalTime" -> Temporals.parseLocalTime(text);
                case "LocalDateTime" -> Temporals.parseLocalDateTime(text);
                case "OffsetDateTime", "ZonedDateTime" -> Temporals.parseDateTime(text);
                case "Duration" -> Temporals.parseDuration(text);
                case "Point" -> PointText.read(text);
                default -> throw new IllegalArgumentException("No parameter can have that type");
            };
        } catch (RuntimeException e) {
            throw Status.INVALID_REQUEST.failure("A parameter of $type " + type + " cannot be read. " + e.getMessage());
        }
    }

    /** Cypher has no type for bytes. */
    private static List<Long> integers(byte[] bytes) {
        return IntStream.range(0, bytes.length).mapToObj(i -> (long) bytes[i]).toList();
    }
}
