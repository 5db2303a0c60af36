package dev.hypha.cli.format;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What an exported Parquet file says about itself, so that an import can give the same graph. It is JSON in the footer.
 *
 * @param labels the labels of all its nodes, or the type of all its relationships
 * @param keys the property that each column holds
 * @param types for each column that holds other values as text, the name of their type
 */
public record ParquetLayout(boolean nodes, List<String> labels, Map<String, String> keys, Map<String, String> types) {
    public static final String FOOTER_KEY = "hypha.layout";
    public static final String ID = "_id";
    public static final String START = "_start";
    public static final String END = "_end";

    public String text() {
        return JsonValues.text(new TreeMap<>(Map.of("nodes", nodes, "labels", labels, "keys", keys, "types", types)));
    }

    /** @throws IllegalArgumentException if the text is not a layout */
    static ParquetLayout parse(String text) {
        if (JsonValues.parse(text) instanceof Map<?, ?> parts
                && parts.get("nodes") instanceof Boolean nodes
                && parts.get("labels") instanceof List<?> labels
                && parts.get("keys") instanceof Map<?, ?> keys
                && parts.get("types") instanceof Map<?, ?> types) {
            return new ParquetLayout(
                    nodes, labels.stream().map(String::valueOf).toList(), strings(keys), strings(types));
        }
        throw new IllegalArgumentException("its " + FOOTER_KEY + " is damaged");
    }

    private static Map<String, String> strings(Map<?, ?> map) {
        Map<String, String> strings = new LinkedHashMap<>();
        map.forEach((key, value) -> strings.put(String.valueOf(key), String.valueOf(value)));
        return strings;
    }
}
