package dev.hypha.tck;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** Reads the TCK's notation for values. It shares no code with Hypha's parser, whose faults it must not repeat. */
public final class ValueReader {
    private final String text;
    private int offset;

    private ValueReader(String text) {
        this.text = text;
    }

    public static Object read(String text) {
        ValueReader reader = new ValueReader(text);
        Object value = reader.value();
        if (reader.offset < text.length()) {
            throw reader.malformed();
        }
        return value;
    }

    private Object value() {
        if (accept("'")) {
            return string();
        }
        if (at("[:")) {
            return relationship();
        }
        if (accept("[")) {
            List<Object> elements = new ArrayList<>();
            items("]", () -> elements.add(value()));
            return elements;
        }
        if (at("{")) {
            return properties();
        }
        if (at("(")) {
            return node();
        }
        return accept("<") ? path() : scalar(word("+-."));
    }

    private static Object scalar(String word) {
        return switch (word) {
            case "null" -> null;
            case "true", "false" -> Boolean.valueOf(word);
            default -> word.matches("-?\\d+") ? (Object) Long.valueOf(word) : (Object) Double.valueOf(word);
        };
    }

    private String string() {
        StringBuilder value = new StringBuilder();
        for (char next = text.charAt(offset++); next != '\''; next = text.charAt(offset++)) {
            boolean escape = next == '\\' && "\\'".indexOf(text.charAt(offset)) >= 0;
            value.append(escape ? text.charAt(offset++) : next);
        }
        return value.toString();
    }

    private Map<String, Object> properties() {
        Map<String, Object> entries = new LinkedHashMap<>();
        if (accept("{")) {
            items("}", () -> {
                String key = name();
                expect(":");
                entries.put(key, value());
            });
        }
        return entries;
    }

    private Object node() {
        expect("(");
        Set<String> labels = new TreeSet<>();
        while (accept(":")) {
            labels.add(name());
        }
        Object node = new Shapes.NodeShape(labels, properties());
        expect(")");
        return node;
    }

    private Object relationship() {
        expect("[:");
        Object relationship = new Shapes.RelationshipShape(name(), properties());
        expect("]");
        return relationship;
    }

    private Object path() {
        Shapes.PathShape path = new Shapes.PathShape(new ArrayList<>(), new ArrayList<>());
        path.elements().add(node());
        while (!accept(">")) {
            boolean forward = !accept("<");
            expect("-");
            path.elements().add(relationship());
            expect(forward ? "->" : "-");
            path.elements().add(node());
            path.forward().add(forward);
        }
        return path;
    }

    private void items(String close, Runnable item) {
        if (!accept(close)) {
            do {
                item.run();
            } while (accept(","));
            expect(close);
        }
    }

    private String name() {
        if (!accept("`")) {
            return word("_");
        }
        int start = offset;
        offset = text.indexOf('`', start) + 1;
        return text.substring(start, offset - 1);
    }

    private String word(String punctuation) {
        int start = offset;
        while (offset < text.length()
                && (Character.isLetterOrDigit(text.charAt(offset)) || punctuation.indexOf(text.charAt(offset)) >= 0)) {
            offset++;
        }
        if (offset == start) {
            throw malformed();
        }
        return text.substring(start, offset);
    }

    /** Skips spaces, and tells whether a symbol comes next. */
    private boolean at(String symbol) {
        while (text.startsWith(" ", offset)) {
            offset++;
        }
        return text.startsWith(symbol, offset);
    }

    private boolean accept(String symbol) {
        boolean found = at(symbol);
        offset += found ? symbol.length() : 0;
        return found;
    }

    private void expect(String symbol) {
        if (!accept(symbol)) {
            throw malformed();
        }
    }

    private IllegalArgumentException malformed() {
        return new IllegalArgumentException("Cannot read the value " + text + " at offset " + offset);
    }
}
