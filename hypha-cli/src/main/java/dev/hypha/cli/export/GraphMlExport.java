package dev.hypha.cli.export;

import dev.hypha.cli.format.GraphMlFormat;
import dev.hypha.cli.format.JsonValues;
import dev.hypha.cli.format.Scalars;
import dev.hypha.core.load.FieldType;
import java.io.IOException;
import java.io.Writer;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/**
 * GraphML with labels as APOC writes them. A property has a key for each of its types. Other tools see a string where
 * GraphML lacks the type, and an attribute of Hypha's own says what it is.
 */
final class GraphMlExport {
    private static final String NAMESPACE = "http://graphml.graphdrawing.org/xmlns";

    /** XML cannot hold these, or does not give them back as they were. */
    private static final Pattern UNWRITABLE = Pattern.compile("[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]");

    private final XMLStreamWriter xml;
    private final Map<Key, String> ids = new LinkedHashMap<>();

    private record Key(boolean node, String name, String type, boolean holdsLabels) {}

    private interface Step {
        void run() throws XMLStreamException;
    }

    private GraphMlExport(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(GraphSource graph, Writer out) throws IOException {
        try {
            new GraphMlExport(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out)).write(graph);
        } catch (XMLStreamException e) {
            throw unwritten(e);
        }
    }

    private static IOException unwritten(XMLStreamException failure) {
        return failure.getNestedException() instanceof IOException cause ? cause : new IOException(failure);
    }

    private static void writing(Step step) throws IOException {
        try {
            step.run();
        } catch (XMLStreamException e) {
            throw unwritten(e);
        }
    }

    private void write(GraphSource graph) throws IOException, XMLStreamException {
        GraphSource.Visitor<GraphSource.Element> survey =
                element -> data(element).keySet().forEach(key -> ids.computeIfAbsent(key, this::newId));
        graph.nodes(survey);
        graph.relationships(survey);
        xml.writeStartDocument("UTF-8", "1.0");
        start("graphml");
        xml.writeDefaultNamespace(NAMESPACE);
        xml.writeNamespace("hypha", GraphMlFormat.OWN_NAMESPACE);
        own("ids", "internal");
        for (Map.Entry<Key, String> key : ids.entrySet()) {
            declare(key.getKey(), key.getValue());
        }
        start("graph");
        xml.writeAttribute("edgedefault", "directed");
        graph.nodes(element -> writing(() -> element(element)));
        graph.relationships(element -> writing(() -> element(element)));
        for (int open = 0; open < 2; open++) {
            xml.writeCharacters("\n");
            xml.writeEndElement();
        }
        xml.writeCharacters("\n");
        xml.flush();
    }

    private String newId(Key key) {
        return key.holdsLabels && key.type.equals("string") ? key.name : "d" + ids.size();
    }

    private static Map<Key, String> data(GraphSource.Element element) {
        Map<Key, String> data = new LinkedHashMap<>();
        boolean node = element.isNode();
        List<String> labels = element.labels();
        String name = node ? "labels" : "label";
        if (labels.stream()
                .anyMatch(label -> label.contains(":") || !label.equals(label.strip()) || isUnwritable(label))) {
            data.put(new Key(node, name, GraphMlFormat.JSON, true), json(labels));
        } else if (!labels.isEmpty()) {
            data.put(new Key(node, name, "string", true), (node ? ":" : "") + String.join(":", labels));
        }
        element.properties().forEach((key, value) -> {
            if (value instanceof List<?> || (value instanceof String text && isUnwritable(text))) {
                data.put(new Key(node, key, GraphMlFormat.JSON, false), json(value));
            } else {
                data.put(new Key(node, key, Scalars.typeOf(value).spelling(), false), Scalars.text(value));
            }
        });
        return data;
    }

    private static boolean isUnwritable(String text) {
        return UNWRITABLE.matcher(text).find();
    }

    private static String json(Object value) {
        return JsonValues.text(value).replace("\uFFFE", "\\uFFFE").replace("\uFFFF", "\\uFFFF");
    }

    private void declare(Key key, String id) throws IOException, XMLStreamException {
        if (isUnwritable(key.name) || key.name.contains("\n") || key.name.contains("\t")) {
            throw new IOException("GraphML cannot name the property " + Scalars.literal(key.name)
                    + ", which has a control character. Rename it, or choose another format");
        }
        start("key");
        xml.writeAttribute("id", id);
        xml.writeAttribute("for", key.node ? "node" : "edge");
        xml.writeAttribute("attr.name", key.name);
        xml.writeAttribute(
                "attr.type",
                switch (FieldType.named(key.type)) {
                    case INTEGER -> "long";
                    case FLOAT -> "double";
                    case BOOLEAN -> "boolean";
                    case null, default -> "string";
                });
        own("as", key.type);
        if (key.holdsLabels) {
            own("labels", "true");
        }
        xml.writeEndElement();
    }

    private void element(GraphSource.Element element) throws XMLStreamException {
        start(element.isNode() ? "node" : "edge");
        xml.writeAttribute("id", (element.isNode() ? "n" : "e") + element.id());
        if (!element.isNode()) {
            xml.writeAttribute("source", "n" + element.start());
            xml.writeAttribute("target", "n" + element.end());
        }
        for (Map.Entry<Key, String> value : data(element).entrySet()) {
            xml.writeStartElement("data");
            xml.writeAttribute("key", ids.get(value.getKey()));
            xml.writeCharacters(value.getValue());
            xml.writeEndElement();
        }
        xml.writeEndElement();
    }

    private void start(String name) throws XMLStreamException {
        xml.writeCharacters("\n");
        xml.writeStartElement(name);
    }

    private void own(String name, String value) throws XMLStreamException {
        xml.writeAttribute("hypha", GraphMlFormat.OWN_NAMESPACE, name, value);
    }
}
