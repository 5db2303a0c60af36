package dev.hypha.cli.format;

import dev.hypha.core.load.Document;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;

/** One pass over a GraphML document, for its nodes or its edges. Nested graphs are flattened. */
final class GraphMlReader {
    /** The keys in which APOC and TinkerPop keep labels and types. */
    private static final Map<String, List<String>> LABEL_KEYS =
            Map.of("node", List.of("labels", "labelV"), "edge", List.of("label", "labelE"));

    private final XMLStreamReader xml;
    private final String wanted;
    private final Document.Elements elements;
    private final Map<String, Key> keys = new HashMap<>();
    private final Map<Key, String> defaults = new LinkedHashMap<>();

    /** Whether the nodes' ids mean something, as in NetworkX, where they are the only names that nodes have. */
    private boolean keepsIds = true;

    /** {@code name} is null for a key that only says how to draw. */
    private record Key(@Nullable String name, String type, boolean holdsLabels) {}

    GraphMlReader(XMLStreamReader xml, Entity wanted, Document.Elements elements) {
        this.xml = xml;
        this.wanted = wanted == Entity.NODE ? "node" : "edge";
        this.elements = elements;
    }

    void read() throws XMLStreamException {
        if (!nextChild() || !xml.getLocalName().equals("graphml")) {
            throw invalid("the outermost element must be <graphml>");
        }
        keepsIds = xml.getAttributeValue(GraphMlFormat.OWN_NAMESPACE, "ids") == null;
        while (nextChild()) {
            child();
        }
        while (xml.hasNext()) {
            xml.next();
        }
    }

    /** Moves to the next start tag, or else to the end tag of the current element. */
    private boolean nextChild() throws XMLStreamException {
        int event = xml.next();
        while (event != XMLStreamConstants.START_ELEMENT && event != XMLStreamConstants.END_ELEMENT) {
            event = xml.next();
        }
        return event == XMLStreamConstants.START_ELEMENT;
    }

    private void child() throws XMLStreamException {
        String name = xml.getLocalName();
        if (name.equals(wanted)) {
            element();
        } else if (name.equals("key")) {
            key();
        } else if (name.equals("hyperedge")) {
            throw invalid("a relationship has two ends, so a <hyperedge> cannot be imported");
        } else if (name.equals("graph") || name.equals("node") || name.equals("edge")) {
            while (nextChild()) {
                child();
            }
        } else {
            text();
        }
    }

    /** All the text up to the current element's end. */
    private String text() throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        int depth = 1;
        while (depth > 0) {
            switch (xml.next()) {
                case XMLStreamConstants.START_ELEMENT -> depth++;
                case XMLStreamConstants.END_ELEMENT -> depth--;
                case XMLStreamConstants.CHARACTERS, XMLStreamConstants.CDATA, XMLStreamConstants.SPACE ->
                    text.append(xml.getTextCharacters(), xml.getTextStart(), xml.getTextLength());
                default -> {}
            }
        }
        return text.toString();
    }

    private String attribute(String name, String otherwise) {
        return Objects.requireNonNullElse(xml.getAttributeValue(null, name), otherwise);
    }

    private void key() throws XMLStreamException {
        String id = attribute("id", "");
        String name = attribute("attr.name", attribute("yfiles.type", "").isEmpty() ? id : "");
        String own = xml.getAttributeValue(GraphMlFormat.OWN_NAMESPACE, "as");
        String type = own != null
                ? own
                : attribute("attr.list", "").isEmpty() ? attribute("attr.type", "string") : GraphMlFormat.JSON;
        boolean applies = List.of(wanted, "all").contains(attribute("for", "all"));
        boolean holdsLabels = xml.getAttributeValue(GraphMlFormat.OWN_NAMESPACE, "labels") != null
                || (own == null && LABEL_KEYS.getOrDefault(wanted, List.of()).contains(name));
        Key key = new Key(name.isEmpty() ? null : name, type, holdsLabels);
        if (applies || !keys.containsKey(id)) {
            keys.put(id, key);
        }
        while (nextChild()) {
            boolean isDefault = xml.getLocalName().equals("default");
            String text = text();
            if (isDefault && applies) {
                defaults.put(key, text);
            }
        }
    }

    private void element() throws XMLStreamException {
        long line = xml.getLocation().getLineNumber();
        boolean node = wanted.equals("node");
        String first = attribute(node ? "id" : "source", "");
        String target = attribute("target", "");
        String givenLabels = attribute(node ? "labels" : "label", "");
        Map<Key, String> data = new LinkedHashMap<>(defaults);
        while (nextChild()) {
            if (xml.getLocalName().equals("data")) {
                String id = attribute("key", "");
                data.put(keys.computeIfAbsent(id, this::undeclared), text());
            } else {
                child();
            }
        }
        List<String> labels = new ArrayList<>(labels(givenLabels, "string"));
        Map<String, Object> properties = new LinkedHashMap<>();
        try {
            data.forEach((key, text) -> put(key, text, labels, properties));
        } catch (IllegalArgumentException e) {
            elements.reject(line, String.valueOf(e.getMessage()), (first + " " + target).strip() + " " + data.values());
            return;
        }
        if (!node) {
            elements.relationship(line, first, target, labels.isEmpty() ? null : labels.getFirst(), properties);
            return;
        }
        if (keepsIds) {
            properties.putIfAbsent("id", first);
        }
        elements.node(line, first, labels, properties);
    }

    private Key undeclared(String id) {
        return new Key(
                id.isEmpty() ? null : id,
                "string",
                LABEL_KEYS.getOrDefault(wanted, List.of()).contains(id));
    }

    private void put(Key key, String text, List<String> labels, Map<String, Object> properties) {
        if (key.holdsLabels) {
            labels.addAll(labels(text, key.type));
        } else if (key.name != null && (!text.isBlank() || key.type.equals("string"))) {
            try {
                Object value =
                        key.type.equals(GraphMlFormat.JSON) ? JsonValues.parse(text) : Scalars.parse(key.type, text);
                if (value != null) {
                    properties.put(key.name, JsonValues.property(value));
                }
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("in " + key.name + ", " + e.getMessage(), e);
            }
        }
    }

    private List<String> labels(String text, String type) {
        if (type.equals(GraphMlFormat.JSON) && JsonValues.parse(text) instanceof List<?> names) {
            return names.stream().map(String::valueOf).toList();
        }
        return (wanted.equals("node") ? Stream.of(text.split(":", -1)) : Stream.of(text))
                .map(String::strip)
                .filter(name -> !name.isEmpty())
                .toList();
    }

    private XMLStreamException invalid(String problem) {
        return new XMLStreamException(problem, xml.getLocation());
    }
}
