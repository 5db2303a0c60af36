package dev.hypha;

import dev.hypha.cypher.value.ValueText;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the API's values for people. */
final class DisplayText {
    private DisplayText() {}

    static String of(@Nullable Object value) {
        return value instanceof String text ? text : nested(value);
    }

    private static String nested(@Nullable Object value) {
        return switch (value) {
            case null -> "null";
            case String text -> ValueText.literal(text, Integer.MAX_VALUE);
            case List<?> list -> list.stream().map(DisplayText::nested).collect(Collectors.joining(", ", "[", "]"));
            case Map<?, ?> map ->
                map.entrySet().stream()
                        .map(entry -> ValueText.name(String.valueOf(entry.getKey())) + ": " + nested(entry.getValue()))
                        .collect(Collectors.joining(", ", "{", "}"));
            case Node node -> "(" + entity(node.labels(), node.properties()) + ")";
            case Relationship relationship ->
                "[" + entity(List.of(relationship.type()), relationship.properties()) + "]";
            case GraphPath path -> path(path);
            default -> ValueText.format(value);
        };
    }

    private static String entity(List<String> labels, Map<String, Object> properties) {
        String names = labels.stream().map(label -> ":" + ValueText.name(label)).collect(Collectors.joining());
        return properties.isEmpty() ? names : (names.isEmpty() ? "" : names + " ") + nested(properties);
    }

    private static String path(GraphPath path) {
        StringBuilder text = new StringBuilder(nested(path.nodes().getFirst()));
        for (int i = 0; i < path.relationships().size(); i++) {
            Relationship relationship = path.relationships().get(i);
            boolean forwards = relationship.startId() == path.nodes().get(i).id();
            text.append(forwards ? "-" : "<-").append(nested(relationship)).append(forwards ? "->" : "-");
            text.append(nested(path.nodes().get(i + 1)));
        }
        return text.toString();
    }
}
