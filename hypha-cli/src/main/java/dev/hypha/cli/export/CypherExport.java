package dev.hypha.cli.export;

import dev.hypha.cli.format.Scalars;
import dev.hypha.cypher.value.ValueText;
import java.io.IOException;
import java.io.Writer;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A script that creates the graph in batches. Until the end, a label and a key of its own mark each node with its id. */
final class CypherExport {
    private static final int BATCH_CHARACTERS = 1 << 18;

    private final GraphSource graph;
    private final Writer out;
    private final String mark;
    private final Map<List<String>, StringBuilder> batches = new LinkedHashMap<>();
    private int waiting;

    CypherExport(GraphSource graph, Writer out) throws IOException {
        this.graph = graph;
        this.out = out;
        Set<String> taken = new HashSet<>();
        for (String query : List.of("CALL db.labels()", "CALL db.propertyKeys()", "SHOW INDEXES YIELD name")) {
            graph.rows(query, row -> taken.add(String.valueOf(row.get(0))));
        }
        String name = "_exported";
        while (taken.contains(name)) {
            name += "_";
        }
        mark = name;
    }

    void write() throws IOException {
        out.write("CREATE INDEX %1$s FOR (n:%1$s) ON (n.%1$s);\n".formatted(mark));
        Function<String, String> node =
                labels -> "CREATE (n%2$s:%1$s {%1$s: row.id}) SET n += row.properties".formatted(mark, labels);
        graph.nodes(element -> add(element, "id: " + element.id(), node));
        flush(node);
        Function<String, String> relationship = type ->
                "MATCH (a:%1$s {%1$s: row.start}), (b:%1$s {%1$s: row.end})\nCREATE (a)-[r%2$s]->(b) SET r += row.properties"
                        .formatted(mark, type);
        graph.relationships(
                element -> add(element, "start: " + element.start() + ", end: " + element.end(), relationship));
        flush(relationship);
        out.write("DROP INDEX %s;\n".formatted(mark));
        out.write("MATCH (n:%1$s) CALL (n) { REMOVE n:%1$s, n.%1$s } IN TRANSACTIONS OF 10000 ROWS;\n".formatted(mark));
        for (String statement : graph.schema()) {
            out.write(statement + ";\n");
        }
    }

    private void add(GraphSource.Element element, String ids, Function<String, String> clauses) throws IOException {
        String row = "{" + ids + ", properties: " + Scalars.literal(element.properties()) + "}";
        StringBuilder batch = batches.computeIfAbsent(element.labels(), _ -> new StringBuilder());
        batch.append(batch.isEmpty() ? "\n  " : ",\n  ").append(row);
        waiting += row.length();
        if (waiting >= BATCH_CHARACTERS) {
            flush(clauses);
        }
    }

    private void flush(Function<String, String> clauses) throws IOException {
        for (Map.Entry<List<String>, StringBuilder> batch : batches.entrySet()) {
            String labels = batch.getKey().stream()
                    .map(label -> ":" + ValueText.name(label))
                    .collect(Collectors.joining());
            out.append("UNWIND [").append(batch.getValue()).append("\n] AS row\n");
            out.append(clauses.apply(labels)).append(";\n");
        }
        batches.clear();
        waiting = 0;
    }
}
