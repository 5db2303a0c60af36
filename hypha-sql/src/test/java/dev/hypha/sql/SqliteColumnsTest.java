package dev.hypha.sql;

import static dev.hypha.sql.TestDatabase.execute;
import static dev.hypha.sql.TestDatabase.rows;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.Settings;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A column of SQLite's may hold values that its declaration does not suggest. */
class SqliteColumnsTest {
    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void takesTypesFromTheValues(boolean translates) throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:sqlite::memory:");
                SqlDatabase sql =
                        SqlDatabase.open(connection, Settings.defaults().withRewrites(translates))) {
            execute(
                    connection,
                    "CREATE TABLE [My Row] (RowKey INTEGER PRIMARY KEY, age INT, size INT, ok BOOLEAN, day DATE, at DATETIME, free,"
                            + " ReportsTo REFERENCES [my row])",
                    "INSERT INTO [My Row] VALUES (1, 36, 1, 't', 1580428800, '2020-01-31 10:00', 7, NULL),"
                            + " (2, '', 1.5, 'f', NULL, NULL, 8, 1), (3, 36.5, 2, NULL, NULL, NULL, NULL, 1), (4, '36', 2, NULL, NULL, NULL, NULL, 9)");
            Database graph = sql.graphDefinedBy("CREATE PROPERTY GRAPH g");
            assertThat(rows(
                            graph,
                            "MATCH (r {RowKey: 1}) RETURN r.age + 1, r.size / 2, r.ok, r.day + 1, r.at, r.free / 2"))
                    .containsExactly("37|0|t|1580428801|2020-01-31 10:00|3");
            assertThat(rows(graph, "MATCH (r) WHERE r.age > 21 RETURN r.RowKey"))
                    .containsExactlyInAnyOrder("1", "3", "4");
            assertThat(rows(graph, "MATCH (r) RETURN [r.age], count(*) ORDER BY [r.age]"))
                    .containsExactly("['']|1", "[36]|2", "[36.5]|1");
            assertThat(rows(graph, "MATCH (r:`My Row`)-[:REPORTS_TO]->() RETURN sum(r.size)"))
                    .containsExactly("3.5");
        }
    }
}
