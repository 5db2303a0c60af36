package dev.hypha.cli.export;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.hypha.cli.format.JsonValues;
import java.io.IOException;
import java.io.Writer;

/** An object on each line, in the form that APOC exports: the nodes, and then the relationships. */
final class JsonLinesExport {
    private JsonLinesExport() {}

    static void write(GraphSource graph, Writer out) throws IOException {
        try (JsonGenerator json = JsonValues.FACTORY.createGenerator(out)) {
            json.disable(JsonGenerator.Feature.AUTO_CLOSE_TARGET).setRootValueSeparator(null);
            graph.nodes(element -> write(json, element));
            graph.relationships(element -> write(json, element));
        }
    }

    private static void write(JsonGenerator json, GraphSource.Element element) throws IOException {
        json.writeStartObject();
        json.writeStringField("type", element.isNode() ? "node" : "relationship");
        json.writeStringField("id", Long.toString(element.id()));
        if (element.isNode()) {
            json.writeFieldName("labels");
            JsonValues.write(json, element.labels());
        } else {
            json.writeStringField("label", element.labels().getFirst());
            writeEnd(json, "start", element.start());
            writeEnd(json, "end", element.end());
        }
        json.writeFieldName("properties");
        JsonValues.write(json, element.properties());
        json.writeEndObject();
        json.writeRaw('\n');
    }

    private static void writeEnd(JsonGenerator json, String name, long node) throws IOException {
        json.writeObjectFieldStart(name);
        json.writeStringField("id", Long.toString(node));
        json.writeEndObject();
    }
}
