package dev.hypha.server.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import dev.hypha.GraphPath;
import dev.hypha.Hypha;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.server.session.ElementIds;
import dev.hypha.server.session.Failure;
import dev.hypha.value.CypherDuration;
import dev.hypha.value.Point;
import io.netty.handler.codec.http.HttpResponseStatus;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDate;
import java.time.OffsetTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes values in the Query API's two forms: plain JSON, or with each value as {@code {"$type": ..., "_value": ...}}. */
record JsonValues(boolean typed) {
    static final String PLAIN = "application/json";

    private static final Pattern TYPED = Pattern.compile("application/vnd\\.neo4j\\.query(\\.v1\\.[01])?(?![\\w.+])");
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    /** The media type of the typed form, if a header names it. */
    static @Nullable String typedFormatIn(String header) {
        Matcher found = TYPED.matcher(header);
        return found.find() ? found.group() : null;
    }

    static void respond(Exchange exchange, HttpResponseStatus status, Map<String, ?> body) {
        exchange.finish(status, PLAIN, plain(body));
    }

    static List<Object> errors(Failure failure) {
        Map<String, Object> error = new LinkedHashMap<>();
        error.put("code", failure.code);
        error.put("message", failure.getMessage());
        if (failure.line > 0) {
            error.put("position", Map.of("line", (long) failure.line, "column", (long) failure.column));
        }
        return List.of(error);
    }

    static byte[] plain(Object value) {
        return new JsonValues(false).row(value);
    }

    /** Leaves the outermost value without a type, as a row is. */
    byte[] row(Object value) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (JsonGenerator json = FACTORY.createGenerator(bytes)) {
            content(json, value);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }

    private void value(JsonGenerator json, @Nullable Object value) throws IOException {
        if (typed) {
            json.writeStartObject();
            json.writeStringField("$type", typeOf(value));
            json.writeFieldName("_value");
            content(json, value instanceof Number ? value.toString() : value);
            json.writeEndObject();
        } else {
            content(json, value);
        }
    }

    private void content(JsonGenerator json, @Nullable Object value) throws IOException {
        switch (value) {
            case null -> json.writeNull();
            case String text -> json.writeString(text);
            case Long number -> json.writeNumber(number);
            case Double number -> json.writeNumber(number);
            case Boolean truth -> json.writeBoolean(truth);
            case List<?> list -> {
                json.writeStartArray();
                for (Object element : list) {
                    value(json, element);
                }
                json.writeEndArray();
            }
            case Map<?, ?> map -> {
                json.writeStartObject();
                for (Map.Entry<?, ?> entry : map.entrySet()) {
                    json.writeFieldName(String.valueOf(entry.getKey()));
                    value(json, entry.getValue());
                }
                json.writeEndObject();
            }
            case Node node -> {
                beginEntity(json, ElementIds.ofNode(node.id()));
                json.writeFieldName(typed ? "_labels" : "labels");
                new JsonValues(false).content(json, node.labels());
                endEntity(json, node.properties());
            }
            case Relationship link -> {
                beginEntity(json, ElementIds.ofRelationship(link.id()));
                json.writeStringField(
                        typed ? "_start_node_element_id" : "startNodeElementId", ElementIds.ofNode(link.startId()));
                json.writeStringField(
                        typed ? "_end_node_element_id" : "endNodeElementId", ElementIds.ofNode(link.endId()));
                json.writeStringField(typed ? "_type" : "type", link.type());
                endEntity(json, link.properties());
            }
            case GraphPath path -> {
                List<Object> elements = new ArrayList<>(List.of(path.nodes().getFirst()));
                for (int i = 0; i < path.relationships().size(); i++) {
                    elements.add(path.relationships().get(i));
                    elements.add(path.nodes().get(i + 1));
                }
                content(json, elements);
            }
            case Point point -> json.writeString(PointText.write(point));
            default -> json.writeString(Hypha.format(value));
        }
    }

    private void beginEntity(JsonGenerator json, String elementId) throws IOException {
        json.writeStartObject();
        json.writeStringField(typed ? "_element_id" : "elementId", elementId);
    }

    private void endEntity(JsonGenerator json, Map<String, Object> properties) throws IOException {
        json.writeFieldName(typed ? "_properties" : "properties");
        content(json, properties);
        json.writeEndObject();
    }

    private static String typeOf(@Nullable Object value) {
        return switch (value) {
            case null -> "Null";
            case Long _ -> "Integer";
            case Double _ -> "Float";
            case List<?> _ -> "List";
            case Map<?, ?> _ -> "Map";
            case GraphPath _ -> "Path";
            case LocalDate _ -> "Date";
            case OffsetTime _ -> "Time";
            case ZonedDateTime time -> time.getZone() instanceof ZoneOffset ? "OffsetDateTime" : "ZonedDateTime";
            case CypherDuration _ -> "Duration";
            default -> value.getClass().getSimpleName();
        };
    }
}
