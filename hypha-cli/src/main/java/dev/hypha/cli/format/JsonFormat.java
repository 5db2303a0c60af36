package dev.hypha.cli.format;

import dev.hypha.core.load.Document;
import dev.hypha.core.load.FileFormat;
import dev.hypha.core.load.SourceFile;
import dev.hypha.cypher.value.Entity;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * JSON Lines. The first object decides whether the file is a table, or a graph in the form that APOC exports:
 *
 * <pre>
 * {"type":"node","id":"0","labels":["Person"],"properties":{"name":"Ada"}}
 * {"type":"relationship","id":"0","label":"KNOWS","start":{"id":"0"},"end":{"id":"1"},"properties":{}}
 * </pre>
 */
public final class JsonFormat implements FileFormat {
    private static final Set<String> ELEMENT_KEYS =
            Set.of("type", "id", "labels", "label", "start", "end", "properties");
    private static final String RELATIONSHIP_START = "{\"type\":\"relationship\"";
    private static final String NODE_START = "{\"type\":\"node\"";

    @Override
    public Kind kind() {
        return Kind.JSON;
    }

    @Override
    public Document open(SourceFile file) throws IOException {
        JsonObjects objects = new JsonObjects(file);
        List<Map<?, ?>> first = new ArrayList<>();
        objects.forEach(_ -> true, (_, object) -> !first.add(object), (_, _, _) -> {});
        if (first.isEmpty() || isElement(first.getFirst())) {
            return new Elements(objects);
        } else if (first.getFirst().get("nodes") instanceof List<?> nodes
                && nodes.stream().anyMatch(node -> node instanceof Map<?, ?>)) {
            throw file.error(
                    "it has a whole graph in one object. Save the nodes and the relationships as two files, each"
                            + " an array of objects or an object on each line");
        }
        return new Table(objects);
    }

    private static boolean isElement(Map<?, ?> object) {
        return ("node".equals(object.get("type")) || "relationship".equals(object.get("type")))
                && ELEMENT_KEYS.containsAll(object.keySet());
    }

    private record Table(JsonObjects objects) implements Document.Records {
        @Override
        public void read(Document.Rows rows) throws IOException {
            objects.forEach(
                    _ -> true,
                    (line, object) -> {
                        Map<String, @Nullable Object> values = new LinkedHashMap<>();
                        object.forEach((key, value) ->
                                values.put(String.valueOf(key), value == null ? null : JsonValues.property(value)));
                        rows.row(line, values);
                        return true;
                    },
                    rows);
        }
    }

    private record Elements(JsonObjects objects) implements Document.Graph {
        @Override
        public String idSpace() {
            return "json";
        }

        /** Both passes meet a line that is neither a node nor a relationship, and the first reports it. */
        @Override
        public void read(Entity wanted, Document.Elements elements) throws IOException {
            boolean nodes = wanted == Entity.NODE;
            objects.forEach(
                    line -> !line.startsWith(nodes ? RELATIONSHIP_START : NODE_START),
                    (line, object) -> {
                        if (nodes != "relationship".equals(object.get("type"))) {
                            send(line, object, elements);
                        }
                        return true;
                    },
                    (line, problem, text) -> {
                        if (nodes || text.startsWith(RELATIONSHIP_START) || isRelationship(text)) {
                            elements.reject(line, problem, text);
                        }
                    });
        }

        private static boolean isRelationship(String text) {
            try {
                return JsonValues.parse(text) instanceof Map<?, ?> object && "relationship".equals(object.get("type"));
            } catch (IllegalArgumentException e) {
                return false;
            }
        }

        private static void send(long line, Map<?, ?> object, Document.Elements elements) {
            if (!isElement(object)) {
                throw new IllegalArgumentException("this is not a node or a relationship: it needs \"type\", and can"
                        + " have only id, labels, label, start, end and properties beside it");
            }
            Map<String, Object> properties = new LinkedHashMap<>();
            if (object.get("properties") instanceof Map<?, ?> given) {
                given.forEach((key, value) -> {
                    if (value != null) {
                        properties.put(String.valueOf(key), JsonValues.property(value));
                    }
                });
            } else if (object.get("properties") != null) {
                throw new IllegalArgumentException("\"properties\" is not an object");
            }
            List<String> labels = names(object.containsKey("labels") ? object.get("labels") : object.get("label"));
            if ("node".equals(object.get("type"))) {
                elements.node(line, id(object), labels, properties);
            } else {
                String type = labels.isEmpty() ? null : labels.getFirst();
                elements.relationship(line, id(object.get("start")), id(object.get("end")), type, properties);
            }
        }

        private static List<String> names(@Nullable Object value) {
            return switch (value) {
                case null -> List.of();
                case List<?> list -> list.stream().map(String::valueOf).toList();
                default -> List.of(value.toString());
            };
        }

        private static String id(@Nullable Object value) {
            Object id = value instanceof Map<?, ?> element ? element.get("id") : value;
            return id == null ? "" : id.toString();
        }
    }
}
