package dev.hypha.sql;

import static dev.hypha.sql.TestDatabase.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An SQLite database that format 1 wrote, with every kind of value and rule, against the same writes made today. */
class ReleasedFormatTest {
    private static final Path FIXTURE = Path.of("src/test/resources/format-1");

    private static final List<String> QUESTIONS = List.of(
            "MATCH (n) UNWIND keys(n) AS key RETURN n.k, labels(n), key, n[key]",
            "MATCH (a)-[r]-(b) RETURN a.k, r, b.k, startNode(r).k",
            "MATCH (a:Value) MATCH (b:Value {v: a.v}) RETURN a.k, b.k",
            "MATCH (n:Value) WHERE n.v >= 0.1 RETURN n.k",
            "MATCH (n:`Odd, \"label\"`) RETURN n.k",
            "MATCH ()-[:NEXT {weight: 1, `odd \"key\"`: 'x'}]->(b) RETURN b.k",
            "CALL db.labels()",
            "SHOW INDEXES YIELD name, labelsOrTypes, properties",
            "SHOW CONSTRAINTS YIELD createStatement",
            "SHOW TABLES");

    private String url;

    @BeforeEach
    void copyFixture(@TempDir Path directory) throws IOException {
        url = "jdbc:sqlite:" + Files.copy(FIXTURE.resolve("graphs.db"), directory.resolve("graphs.db"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void stillOpens(boolean translates) throws IOException {
        try (SqlDatabase sql = SqlDatabase.open(url, Settings.defaults().withRewrites(translates));
                Database expected = Hypha.inMemory()) {
            expected.script(Files.readString(FIXTURE.resolve("writes.cypher")), Map.of(), _ -> {});
            for (String question : QUESTIONS) {
                assertThat(rows(sql.graph("released"), question))
                        .as(question)
                        .isNotEmpty()
                        .containsExactlyInAnyOrderElementsOf(rows(expected, question));
            }
            assertThat(rows(sql.graph("parts"), "MATCH (a:part)-[:WHOLE]->(b) RETURN a.id, b.id"))
                    .containsExactly("2|1");
        }
    }

    @Test
    void stillTakesWrites() throws SQLException {
        try (SqlDatabase sql = SqlDatabase.open(url);
                Connection connection = DriverManager.getConnection(url)) {
            Database graph = sql.graph("released");
            assertThat(rows(graph, "CREATE (n:Value {k: 50}) RETURN id(n)")).containsExactly("30");
            assertThatThrownBy(() -> graph.query("CREATE (:Value {k: 3})")).hasMessageContaining("one_k");
            assertThatThrownBy(() -> graph.query("MATCH (t:Town) CREATE (t)-[:ROAD]->()"))
                    .hasMessageContaining("ROAD");
            String indexes = "SELECT count(*) FROM sqlite_master WHERE name LIKE '%by_value%'";
            assertThat(rows(connection, indexes)).containsExactly("1");
            graph.query("DROP INDEX by_value");
            assertThat(rows(connection, indexes)).containsExactly("0");
        }
    }
}
