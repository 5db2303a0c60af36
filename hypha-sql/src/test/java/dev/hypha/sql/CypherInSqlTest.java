package dev.hypha.sql;

import static dev.hypha.sql.TestDatabase.execute;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

@ParameterizedClass
@EnumSource(names = {"SQLITE", "POSTGRESQL"})
class CypherInSqlTest {
    private static final String PEOPLE = "cypher('social', $$ MATCH (p:Person) RETURN p.name, p.age $$)";

    private final TestDatabase database;
    private String url;
    private Connection connection;

    CypherInSqlTest(TestDatabase database) {
        this.database = database;
    }

    @BeforeEach
    void open(@TempDir Path directory) throws SQLException {
        url = TestDatabase.wrapped(database.newUrl(directory));
        connection = DriverManager.getConnection(url);
        execute(connection, """
                SELECT create_graph('social');
                SELECT * FROM cypher('social', $$
                  CREATE (:Person {name: 'Ada', age: 36})-[:KNOWS {since: 2001}]->(:Person {name: 'Bo', age: 19}), (:Person {name: 'Cy', age: 50})
                $$) AS (unused agtype);
                CREATE TABLE orders (customer TEXT PRIMARY KEY, total INT);
                INSERT INTO orders VALUES ('Ada', 5), ('Bo', 7)""");
    }

    @AfterEach
    void close() throws SQLException {
        connection.close();
    }

    private List<String> rows(String sql, Object... values) throws SQLException {
        return TestDatabase.rows(connection, sql, values);
    }

    @Test
    void standsWhereverATableMay() throws SQLException {
        assertThat(rows("SELECT * FROM " + PEOPLE + " AS (name TEXT, age INT) WHERE age > 21 ORDER BY 1"))
                .containsExactly("Ada|36", "Cy|50");
        assertThat(rows("SELECT p.name, total FROM orders JOIN ag_catalog." + PEOPLE
                        + " p(name, age) ON p.name = customer WHERE p.age < 21"))
                .containsExactly("Bo|7");
        assertThat(rows("WITH p AS (SELECT * FROM " + PEOPLE + ") SELECT max(\"p.age\"), min(q.age) FROM p, " + PEOPLE
                        + " AS q(\"the name\" VARCHAR(9), age BIGINT)"))
                .containsExactly("50|19");
        execute(
                connection,
                "CREATE VIEW adults AS SELECT name FROM cypher('social', $$ MATCH (p) WHERE p.age > $n RETURN p.name $$, '{\"n\": 40}') AS (name TEXT)");
        try (Statement statement = connection.createStatement()) {
            assertThat(statement.executeUpdate("INSERT INTO orders SELECT * FROM " + PEOPLE
                            + " AS (name TEXT, age INT) WHERE name IN (SELECT name FROM adults)"))
                    .isEqualTo(1);
        }
        assertThat(rows("DELETE FROM orders WHERE total IN (SELECT age FROM " + PEOPLE
                        + " AS (name TEXT, age INT)) RETURNING customer"))
                .containsExactly("Cy");
    }

    @Test
    void isPlannedWithTheRestOfTheStatement() throws SQLException {
        String explain = database == TestDatabase.SQLITE ? "EXPLAIN QUERY PLAN " : "EXPLAIN ";
        execute(connection, "SELECT * FROM cypher('social', $$ UNWIND range(1, 2000) AS i CREATE ()-[:R]->() $$)");
        String plan = String.join(
                "\n",
                rows(
                        explain
                                + "SELECT * FROM cypher('social', $$ MATCH (p) RETURN id(p), p.name $$) AS (id BIGINT, name TEXT) WHERE id = 1"));
        assertThat(plan).containsAnyOf("USING INTEGER PRIMARY KEY", "Index Scan using social_nodes_pkey");
    }

    @Test
    void takesParametersAsALiteralOrBound() throws SQLException {
        String call =
                "cypher('social', $$ MATCH (p) WHERE p.age > $min AND p.name <> '?' RETURN p.name $$, %s) AS (name TEXT)";
        assertThat(rows("SELECT * FROM " + call.formatted("'{\"min\": 40}'"))).containsExactly("Cy");
        assertThat(rows("SELECT * FROM cypher('social', $$ RETURN $m.`$type` + $m.`$typeface` $$,"
                        + " '{\"m\": {\"$type\": \"Font\", \"$typeface\": \"Serif\"}}')"))
                .containsExactly("FontSerif");
        try (PreparedStatement statement = connection.prepareStatement(
                "SELECT ? || name FROM " + call.formatted("?") + " WHERE name <> ? ORDER BY 1")) {
            statement.setString(1, "Dr ");
            statement.setString(2, "{\"min\": 20}");
            statement.setString(3, "Cy");
            assertThat(TestDatabase.rows(statement.executeQuery())).containsExactly("Dr Ada");
            statement.setObject(2, Map.of("min", 0));
            assertThat(TestDatabase.rows(statement.executeQuery())).containsExactly("Dr Ada", "Dr Bo");
            assertThat(statement.getMetaData().getColumnCount()).isEqualTo(1);
            statement.clearParameters();
            assertThatThrownBy(statement::executeQuery).hasMessageContaining("has no value");
        }
    }

    @Test
    void givesTheSameColumnsFromSqlAndFromTheExecutor() throws SQLException {
        String query = """
                SELECT a ->> 'label', a -> 'properties' ->> 'name', a ->> 'id', r ->> 'label', r ->> 'end_id', l ->> 1, f, d, t, b, n, j
                FROM cypher('social', $$ %s MATCH (a)-[r]->(b) RETURN a, r, [a.name, b.name], 1.5, date('2020-01-31'), true, a.age, null, %s $$)
                  AS (a JSONB, r JSON, l agtype, f REAL, d DATE, t TEXT, b NUMERIC, n INT, j JSON)""";
        for (String first : List.of("", "CALL db.labels() YIELD label", "CREATE (:Other) WITH 1 AS one")) {
            assertThat(rows(query.formatted(first, "[1]")))
                    .as(first)
                    .containsExactly("Person|Ada|0|KNOWS|1|Bo|1.5|2020-01-31|true|36|null|[1]");
        }
        assertThat(rows(query.formatted("", "'text'")))
                .singleElement()
                .asString()
                .endsWith("|\"text\"");
    }

    @Test
    void writesInTheCallersTransactionAndInBatches() throws SQLException {
        connection.setAutoCommit(false);
        assertThat(
                        rows(
                                "SELECT * FROM cypher('social', $$ MATCH (p {name: 'Bo'}) SET p.age = 'old' RETURN p.age $$) AS (age TEXT)"))
                .containsExactly("old");
        connection.rollback();
        try (PreparedStatement statement = connection.prepareStatement(
                "SELECT * FROM cypher(?, $$ MERGE (:Person {name: $n, age: 1}) $$, ?) AS (v agtype)")) {
            statement.setString(1, "social");
            for (String name : List.of("Di", "Ed", "Di")) {
                statement.setObject(2, Map.of("n", name));
                statement.addBatch();
            }
            assertThat(statement.executeBatch()).hasSize(3);
        }
        connection.commit();
        try (Connection other = DriverManager.getConnection(url)) {
            assertThat(TestDatabase.rows(other, "SELECT sum(age) FROM " + PEOPLE + " AS (name TEXT, age INT)"))
                    .containsExactly("107");
        }
    }

    @Test
    void writesInATransactionThatSqlBegan() throws SQLException {
        String create = "SELECT * FROM cypher('social', $$ CREATE (:Person {age: 1}) $$)";
        execute(connection, "BEGIN", create, "ROLLBACK", "BEGIN; " + create + "; COMMIT");
        assertThat(rows("SELECT count(*) FROM " + PEOPLE)).containsExactly("4");
    }

    @Test
    void keepsOnlyATranslationInAView() {
        String view = "CREATE VIEW v AS SELECT * FROM cypher('social', $$ %s $$)";
        assertThatThrownBy(() -> execute(connection, view.formatted("CALL db.labels()")))
                .hasMessageContainingAll("must become SQL", "procedure");
        assertThatThrownBy(() -> execute(connection, view.formatted("RETURN nobody")))
                .hasMessageContaining("nobody")
                .hasMessageNotContaining("must become SQL");
    }

    @Test
    void undoesItsWritesIfTheStatementFails() throws SQLException {
        String create = "cypher('social', $$ CREATE (p:Person {name: 'Ada', age: 1}) RETURN p.name, p.age $$)";
        for (String failing : List.of(
                "INSERT INTO orders SELECT * FROM " + create + " AS (name TEXT, age INT)",
                "SELECT missing FROM " + create + " AS (name TEXT, age INT)",
                "SELECT * FROM " + create + " AS (name TEXT)",
                "EXPLAIN SELECT * FROM " + create,
                "CREATE VIEW v AS SELECT * FROM " + create)) {
            assertThatThrownBy(() -> execute(connection, failing)).as(failing).isInstanceOf(SQLException.class);
        }
        assertThat(rows("SELECT count(*) FROM " + PEOPLE)).containsExactly("3");
    }

    @Test
    void givesCyphersAnswerWhereSqlWouldGiveAnother() throws SQLException {
        assertThat(
                        rows(
                                "SELECT * FROM cypher('social', $$ MATCH (p {name: 'Bo'}) RETURN toString(1.0 / (p.age - 19)) $$) AS (v TEXT)"))
                .containsExactly("Infinity");
        rows("SELECT * FROM cypher('social', $$ CREATE (:Person {name: 'Zo\u00eb'}) $$)");
        assertThat(rows("SELECT * FROM cypher('social', $$ MATCH (p:Person) RETURN toUpper(p.name) $$) AS (v TEXT)"))
                .containsExactlyInAnyOrder("ADA", "BO", "CY", "ZO\u00cb");
        assertThatThrownBy(
                        () -> rows(
                                "SELECT * FROM cypher('social', $$ MATCH (p) RETURN p.age * 9223372036854775807 $$) AS (v BIGINT)"))
                .hasMessageContaining("ArithmeticError");
    }

    @Test
    void leavesStringsCommentsAndOtherNamesAlone() throws SQLException {
        execute(
                connection,
                "CREATE TABLE cypher (graph TEXT)",
                "INSERT INTO cypher(graph) VALUES ('cypher(''x'', $$ y $$)')");
        assertThat(
                        rows(
                                "SELECT graph AS \"cypher('a', 'b')\" /* FROM cypher('no', $$ $$) */ FROM cypher -- , cypher('no', ?)"))
                .containsExactly("cypher('x', $$ y $$)");
        assertThat(
                        rows(
                                "SELECT '?; cypher(', v FROM /* ? ' */ cypher('social', $x$ RETURN '$$ \\' ? ; -- \\\\' $x$) AS (v TEXT) -- ?"))
                .containsExactly("?; cypher(|$$ ' ? ; -- \\");
        if (database == TestDatabase.POSTGRESQL) {
            assertThat(
                            rows(
                                    "SELECT E'\\' cypher(''a'', ?', $a$cypher('b', 'c')$a$, p ? 'id' FROM cypher('social', E'MATCH (p {name: \\'Bo\\'})\\nRETURN p') AS (p JSONB)"))
                    .containsExactly("' cypher('a', ?|cypher('b', 'c')|t");
        }
    }

    @Test
    void makesAndDropsGraphs() throws SQLException {
        assertThat(rows("SELECT * FROM ag_catalog.create_graph(?)", "it's; \"new\""))
                .containsExactly("it's; \"new\"");
        execute(connection, "CREATE PROPERTY GRAPH shop VERTEX TABLES (orders LABEL \"Order\")");
        assertThat(rows("SELECT infer_graph('all')"))
                .containsExactly("CREATE PROPERTY GRAPH all\n  VERTEX TABLES (\n    orders KEY (customer))");
        assertThat(rows("SELECT * FROM cypher('shop', $$ MATCH (o:Order) RETURN sum(o.total) $$) AS (n INT)"))
                .containsExactly("12");
        execute(connection, "ALTER TABLE orders ADD COLUMN tax INT DEFAULT 1");
        assertThat(rows("SELECT * FROM cypher('shop', $$ MATCH (o:Order) RETURN sum(o.tax) $$) AS (n INT)"))
                .containsExactly("2");
        assertThatThrownBy(() -> rows("SELECT * FROM cypher('shop', $$ CREATE () $$)"))
                .hasMessageContaining("read-only");
        assertThatThrownBy(() -> execute(connection, "DROP PROPERTY GRAPH social"))
                .hasMessageContaining("Use drop_graph()");
        execute(
                connection,
                "DROP PROPERTY GRAPH shop",
                "DROP PROPERTY GRAPH IF EXISTS shop",
                "SELECT drop_graph('social', true)");
        assertThat(rows("SELECT name FROM hypha_graphs")).containsExactly("it's; \"new\"");
    }

    @Test
    void saysWhatIsWrongWithACall() {
        Map<String, String> faults = Map.ofEntries(
                Map.entry(PEOPLE + " AS (name TEXT)", "it has 1 column, and the query returns 2 (p.name, p.age)"),
                Map.entry(
                        PEOPLE + " AS (name INT, age INT)", "name is declared as INT, and p.name has the type STRING"),
                Map.entry(PEOPLE + " AS (name TEXT, age", "Expected ',' or ')'"),
                Map.entry(
                        "cypher('socail', $$ RETURN 1 $$)", "There is no graph called socail. Did you mean `social`?"),
                Map.entry("cypher('social', $$ RETURN nobody $$)", "SyntaxError"),
                Map.entry("cypher('social', $$ RETURN $k $$)", "The parameter $k has no value"),
                Map.entry("cypher('social', $$ RETURN 1 $$, '[1]')", "must be a JSON object"),
                Map.entry("cypher('social', $$ RETURN 1 $$, '{\"k\": 1} x')", "must be a JSON object"),
                Map.entry("cypher('social', $$ RETURN 1 $$, ?)", "needs a PreparedStatement"),
                Map.entry("cypher('social', $$ RETURN 1)", "never closed"),
                Map.entry("cypher('RETURN 1')", "takes a graph's name first"),
                Map.entry("orders WHERE cypher('social', $$ RETURN 1 $$)", "belongs in a FROM clause"));
        faults.forEach((call, message) -> assertThatExceptionOfType(SQLException.class)
                .isThrownBy(() -> rows("SELECT * FROM " + call))
                .withMessageContaining(message));
    }
}
