package dev.hypha.cli.export;

import dev.hypha.Row;
import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** A graph cut into tables: one for each set of labels, and one for each type or each type between two such sets. */
final class Tables {
    /** A graph with more tables than this is read once more for each further lot. */
    private static final int MOST_OPEN_FILES = 64;

    private static final int LONGEST_NAME = 80;

    /** {@code ends} has the labels of the start and end nodes, if the tables are cut by those. */
    record Key(boolean nodes, List<String> labels, List<List<String>> ends) {}

    /** {@code name} is fit for a file and for SQL. */
    record Table(Key key, String name, Map<String, ColumnShape> columns) {}

    /** Writes one table's file. */
    interface Output extends Closeable {
        void write(GraphSource.Element element) throws IOException;
    }

    interface Opener {
        Output open(Table table) throws IOException;
    }

    private interface Visitor {
        void visit(Key key, GraphSource.Element element) throws IOException;
    }

    private final GraphSource graph;
    private final boolean byEnds;
    private final Map<Key, Table> tables = new LinkedHashMap<>();
    private final Set<String> names = new HashSet<>();

    /** Reads the whole graph, to find the tables and their columns. */
    Tables(GraphSource graph, boolean byEnds, Predicate<Object> isAwkward) throws IOException {
        this.graph = graph;
        this.byEnds = byEnds;
        for (boolean nodes : List.of(true, false)) {
            scan(nodes, (key, element) -> {
                Table table = tables.computeIfAbsent(key, _ -> new Table(key, newName(key), new TreeMap<>()));
                element.properties().forEach((property, value) -> {
                    ColumnShape column = table.columns.computeIfAbsent(property, _ -> new ColumnShape());
                    column.add(value);
                    column.awkward |= isAwkward.test(value);
                });
            });
        }
    }

    List<Table> all(boolean nodes) {
        return tables.values().stream()
                .filter(table -> table.key.nodes == nodes)
                .toList();
    }

    private void scan(boolean nodes, Visitor visitor) throws IOException {
        String query = nodes
                ? "MATCH (n) RETURN n"
                : byEnds ? "MATCH (a)-[r]->(b) RETURN r, labels(a), labels(b)" : "MATCH ()-[r]->() RETURN r";
        graph.rows(query, row -> {
            GraphSource.Element element = GraphSource.element(row);
            List<List<String>> ends = nodes || !byEnds ? List.of() : List.of(labels(row, 1), labels(row, 2));
            visitor.visit(new Key(nodes, sorted(element.labels()), ends), element);
        });
    }

    private static List<String> labels(Row row, int column) {
        return row.get(column) instanceof List<?> labels ? sorted(labels) : List.of();
    }

    private static List<String> sorted(List<?> labels) {
        return labels.size() == 1
                ? List.of(String.valueOf(labels.getFirst()))
                : labels.stream().map(String::valueOf).sorted().toList();
    }

    private String newName(Key key) {
        List<String> words = new ArrayList<>(List.of(key.nodes ? "nodes" : "edges"));
        words.addAll(key.labels);
        key.ends.forEach(words::addAll);
        String name = words.stream()
                .map(word -> word.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "_"))
                .collect(Collectors.joining("_"));
        return unused(name.substring(0, Math.min(name.length(), LONGEST_NAME)), names);
    }

    /** Takes a name that differs from the others even where letter case does not count. */
    static String unused(String wanted, Set<String> taken) {
        String name = wanted;
        for (int number = 2; !taken.add(name.toLowerCase(Locale.ROOT)); number++) {
            name = wanted + "_" + number;
        }
        return name;
    }

    void write(Opener opener) throws IOException {
        for (boolean nodes : List.of(true, false)) {
            List<Table> all = all(nodes);
            for (int from = 0; from < all.size(); from += MOST_OPEN_FILES) {
                write(
                        nodes,
                        new ArrayDeque<>(all.subList(from, Math.min(all.size(), from + MOST_OPEN_FILES))),
                        opener,
                        new HashMap<>());
            }
        }
    }

    /** Opens each table in turn, so that a failure closes those before it, and then reads the graph. */
    private void write(boolean nodes, Deque<Table> unopened, Opener opener, Map<Key, Output> open) throws IOException {
        if (unopened.isEmpty()) {
            scan(nodes, (key, element) -> {
                Output output = open.get(key);
                if (output != null) {
                    output.write(element);
                }
            });
            return;
        }
        Table table = unopened.remove();
        try (Output output = opener.open(table)) {
            open.put(table.key, output);
            write(nodes, unopened, opener, open);
        }
    }
}
