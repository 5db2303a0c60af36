package dev.hypha.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteConstraints;
import com.fasterxml.jackson.core.StreamWriteFeature;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import dev.hypha.GraphPath;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.value.Point;
import java.io.IOException;
import java.io.Writer;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Prints an array with one object for each row, each on its own line. After a failure the array stays unclosed. */
final class JsonOutput {
    private static final JsonFactory FACTORY = JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .disable(StreamWriteFeature.AUTO_CLOSE_CONTENT)
            .streamWriteConstraints(StreamWriteConstraints.builder()
                    .maxNestingDepth(Integer.MAX_VALUE)
                    .build())
            .build();

    private static final String AXES = "xyz";

    private final JsonGenerator json;

    private JsonOutput(JsonGenerator json) {
        this.json = json;
    }

    static void write(Rows result, Writer out) throws IOException {
        try (JsonGenerator json = FACTORY.createGenerator(out).setPrettyPrinter(new MinimalPrettyPrinter(""))) {
            JsonOutput output = new JsonOutput(json);
            boolean first = true;
            for (List<?> row : result) {
                json.writeRaw(first ? "[\n" : ",\n");
                first = false;
                json.writeStartObject();
                for (int column = 0; column < result.columns().size(); column++) {
                    output.field(result.columns().get(column), row.get(column));
                }
                json.writeEndObject();
            }
            json.writeRaw(first ? "[]\n" : "\n]\n");
        }
    }

    private void field(String name, @Nullable Object value) throws IOException {
        json.writeFieldName(name);
        value(value);
    }

    private void value(@Nullable Object value) throws IOException {
        switch (value) {
            case null -> json.writeNull();
            case String text -> json.writeString(text);
            case Long number -> json.writeNumber(number);
            case Double number -> json.writeNumber(number);
            case BigDecimal number -> json.writeNumber(number);
            case Boolean truth -> json.writeBoolean(truth);
            case List<?> list -> {
                json.writeStartArray();
                for (Object element : list) {
                    value(element);
                }
                json.writeEndArray();
            }
            case Map<?, ?> _, Node _, Relationship _, GraphPath _, Point _ -> {
                json.writeStartObject();
                fieldsOf(value);
                json.writeEndObject();
            }
            default -> json.writeString(Rows.text(value));
        }
    }

    private void fieldsOf(Object value) throws IOException {
        switch (value) {
            case Node node -> {
                field("id", node.id());
                field("labels", node.labels());
                field("properties", node.properties());
            }
            case Relationship relationship -> {
                field("id", relationship.id());
                field("type", relationship.type());
                field("start", relationship.startId());
                field("end", relationship.endId());
                field("properties", relationship.properties());
            }
            case GraphPath path -> {
                field("nodes", path.nodes());
                field("relationships", path.relationships());
            }
            case Point point -> {
                field("crs", point.crs());
                double[] coordinates = point.coordinates();
                for (int axis = 0; axis < coordinates.length; axis++) {
                    field(AXES.substring(axis, axis + 1), coordinates[axis]);
                }
            }
            default -> {
                for (Map.Entry<?, ?> entry : ((Map<?, ?>) value).entrySet()) {
                    field(String.valueOf(entry.getKey()), entry.getValue());
                }
            }
        }
    }
}
