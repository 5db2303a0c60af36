package dev.hypha.sql.graph;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A node or relationship that has been read or written. Its properties belong to one statement, which may change them.
 *
 * @param labels a relationship's only label is its type
 * @param start -1 for a node
 */
public record Element(int id, List<String> labels, Map<String, Object> properties, int start, int end) {
    public static Element node(int id, List<String> labels, Map<String, Object> properties) {
        return new Element(id, labels, properties, -1, -1);
    }

    /** The entries of a JSON object that are not null. */
    public static Map<String, Object> propertiesOf(@Nullable Object json) {
        Map<String, Object> properties = new LinkedHashMap<>();
        if (json instanceof Map<?, ?> map) {
            map.forEach((key, value) -> {
                if (value != null) {
                    properties.put(String.valueOf(key), value);
                }
            });
        }
        return properties;
    }

    public static List<String> labelsOf(@Nullable Object json) {
        return json instanceof List<?> list ? list.stream().map(String::valueOf).toList() : List.of();
    }
}
