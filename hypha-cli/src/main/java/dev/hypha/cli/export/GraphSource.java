package dev.hypha.cli.export;

import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.Transaction;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** The graph that a transaction sees, which can be read any number of times. */
public record GraphSource(Transaction transaction) {
    /** A node, or a relationship with its type as its one label. Only a relationship has a start and an end. */
    record Element(
            boolean isNode, long id, List<String> labels, Map<String, Object> properties, long start, long end) {}

    interface Visitor<T> {
        void visit(T element) throws IOException;
    }

    void nodes(Visitor<Element> visitor) throws IOException {
        rows("MATCH (n) RETURN n", row -> visitor.visit(element(row)));
    }

    void relationships(Visitor<Element> visitor) throws IOException {
        rows("MATCH ()-[r]->() RETURN r", row -> visitor.visit(element(row)));
    }

    void rows(String query, Visitor<Row> visitor) throws IOException {
        try (Result result = transaction.query(query)) {
            for (Row row : result) {
                visitor.visit(row);
            }
        }
    }

    /** The row's first value. */
    static Element element(Row row) {
        return switch (row.get(0)) {
            case Node node -> new Element(true, node.id(), node.labels(), node.properties(), 0, 0);
            case Relationship link ->
                new Element(false, link.id(), List.of(link.type()), link.properties(), link.startId(), link.endId());
            case null, default -> throw new IllegalArgumentException("Not an element: " + row);
        };
    }

    public long nodeCount() {
        return count("MATCH (n) RETURN count(n)");
    }

    public long relationshipCount() {
        return count("MATCH ()-[r]->() RETURN count(r)");
    }

    private long count(String query) {
        try (Result result = transaction.query(query)) {
            return result.iterator().next().get(0) instanceof Long count ? count : 0;
        }
    }

    /** The statements that make its tables, constraints and indexes, where they are missing. */
    public List<String> schema() {
        return SchemaStatements.of(transaction);
    }
}
