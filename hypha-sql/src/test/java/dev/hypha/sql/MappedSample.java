package dev.hypha.sql;

import dev.hypha.Database;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * A small seeded graph, in tables and as a native graph. It has what a random query asks about, with self-loops,
 * parallel edges, a type in two tables, and a property {@code m} whose type differs from table to table.
 */
final class MappedSample {
    private record NodeTable(String name, String labels, String mixedType, List<String> mixedValues) {}

    private record EdgeTable(String name, String type, int from, int to) {}

    private static final int ROWS = 3;
    private static final List<NodeTable> NODES = List.of(
            new NodeTable("a", "A", "DOUBLE PRECISION", List.of("1.0", "1.5", "3.0")),
            new NodeTable("b", "B", "BIGINT", List.of("0", "1", "3")),
            new NodeTable("c", "B:C", "TEXT", List.of("'a'", "'1'")));
    private static final List<EdgeTable> EDGES = List.of(
            new EdgeTable("r", "R", 0, 0),
            new EdgeTable("q", "R", 0, 1),
            new EdgeTable("s", "S", 0, 1),
            new EdgeTable("t", "T", 1, 2),
            new EdgeTable("u", "T", 2, 0));

    private final Random random;
    private final Statement statement;
    private final List<String> patterns = new ArrayList<>();

    private MappedSample(long seed, Statement statement) {
        this.random = new Random(seed);
        this.statement = statement;
    }

    /** Makes the tables anew, fills the empty native graph, and returns the definition. */
    static String create(long seed, Connection connection, Database nativeGraph) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            MappedSample sample = new MappedSample(seed, statement);
            List<String> nodes = new ArrayList<>();
            for (NodeTable table : NODES) {
                nodes.add(sample.nodes(table));
            }
            List<String> edges = new ArrayList<>();
            for (EdgeTable table : EDGES) {
                edges.add(sample.edges(table));
            }
            nativeGraph.query("CREATE " + String.join(", ", sample.patterns));
            return "CREATE PROPERTY GRAPH sample VERTEX TABLES (" + String.join(", ", nodes) + ") EDGE TABLES ("
                    + String.join(", ", edges) + ")";
        }
    }

    private String nodes(NodeTable table) throws SQLException {
        List<String> rows = new ArrayList<>();
        for (int id = NODES.indexOf(table) * ROWS; rows.size() < ROWS; id++) {
            Object[] values = {id, integer(), string(), oneOf(table.mixedValues.toArray(String[]::new)), table.labels};
            rows.add("(%s, %s, %s, %s)".formatted(values[0], values[1], values[2], values[3]));
            patterns.add("(n%1$d:%5$s {id: %1$d, n: %2$s, s: %3$s, m: %4$s})".formatted(values));
        }
        fill(table.name, "m " + table.mixedType, rows);
        return table.name + " LABEL " + table.labels.replace(":", " LABEL ");
    }

    private String edges(EdgeTable table) throws SQLException {
        List<String> rows = new ArrayList<>();
        for (int left = 1 + random.nextInt(table.from == table.to ? 4 : 2); left > 0; left--) {
            Object[] values = {
                100 + patterns.size(),
                integer(),
                string(),
                table.from * ROWS + random.nextInt(ROWS),
                table.to * ROWS + random.nextInt(ROWS)
            };
            rows.add("(%d, %s, %s, %d, %d)".formatted(values));
            patterns.add(("(n%4$d)-[:" + table.type + " {id: %1$d, n: %2$s, s: %3$s}]->(n%5$d)").formatted(values));
        }
        fill(table.name, "src BIGINT, dst BIGINT", rows);
        return "%s SOURCE KEY (src) REFERENCES %s (id) %s DESTINATION KEY (dst) REFERENCES %s (id) LABEL %s PROPERTIES (id, n, s)"
                .formatted(
                        table.name,
                        NODES.get(table.from).name,
                        random.nextBoolean() ? "RELY" : "",
                        NODES.get(table.to).name,
                        table.type);
    }

    private void fill(String table, String ownColumns, List<String> rows) throws SQLException {
        statement.execute("DROP TABLE IF EXISTS " + table);
        statement.execute(
                "CREATE TABLE " + table + " (id BIGINT NOT NULL PRIMARY KEY, n BIGINT, s TEXT, " + ownColumns + ")");
        statement.execute("INSERT INTO " + table + " VALUES " + String.join(", ", rows));
        statement.execute("ANALYZE " + table);
    }

    private String integer() {
        return oneOf("0", "1", "2", "3");
    }

    private String string() {
        return oneOf("'a'", "'ab'", "'b'", "''");
    }

    private String oneOf(String... values) {
        return random.nextInt(5) == 0 ? "null" : values[random.nextInt(values.length)];
    }
}
