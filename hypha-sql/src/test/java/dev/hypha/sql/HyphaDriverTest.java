package dev.hypha.sql;

import static dev.hypha.sql.TestDatabase.execute;
import static dev.hypha.sql.TestDatabase.rows;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.hypha.Database;
import dev.hypha.Hypha;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.sql.Timestamp;
import java.sql.Types;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.dao.DuplicateKeyException;
import org.springframework.jdbc.BadSqlGrammarException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

class HyphaDriverTest {
    private static final String MEMORY = "jdbc:hypha::memory:";

    @TempDir
    Path directory;

    private static HikariDataSource pool(String url) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(3);
        return pool;
    }

    @Test
    void runsCypherUnderHikariAndSpring() {
        try (HikariDataSource pool = pool("jdbc:hypha:" + directory.resolve("db"))) {
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            jdbc.setQueryTimeout(600);
            jdbc.execute("CREATE CONSTRAINT FOR (p:Person) REQUIRE p.id IS UNIQUE");
            assertThat(jdbc.batchUpdate(
                            "CREATE (:Person {id: ?, name: ?})",
                            List.of(new Object[] {1, "Ada"}, new Object[] {2, null})))
                    .containsExactly(1, 1);
            assertThatThrownBy(() ->
                            jdbc.batchUpdate("CREATE (:Person {id: ?})", List.of(new Object[] {3}, new Object[] {1})))
                    .isInstanceOf(DuplicateKeyException.class);
            assertThatThrownBy(() -> jdbc.queryForList("RETURN nobody")).isInstanceOf(BadSqlGrammarException.class);
            new TransactionTemplate(new JdbcTransactionManager(pool)).executeWithoutResult(status -> {
                assertThat(jdbc.update("MATCH (p:Person) SET p.name = ?", "Nobody"))
                        .isEqualTo(2);
                status.setRollbackOnly();
            });
            assertThat(jdbc.queryForList(
                            "MATCH (p:Person) WHERE p.id IN ? RETURN p.id AS id, p.name AS name", List.of(1, 3)))
                    .containsExactly(Map.of("id", 1L, "name", "Ada"));
            IntStream.range(0, 20)
                    .parallel()
                    .forEach(_ -> jdbc.update("MERGE (c:Counter) SET c.n = coalesce(c.n, 0) + 1"));
            assertThat(jdbc.queryForObject("MATCH (c:Counter) RETURN c.n", Integer.class))
                    .isEqualTo(20);
        }
        try (Database released = Hypha.open(directory.resolve("db"))) {
            assertThat(rows(released, "MATCH (p:Person) RETURN count(p)")).containsExactly("2");
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"SQLITE", "POSTGRESQL"})
    void runsCypherInSqlUnderHikariAndSpring(TestDatabase database) {
        String url = database.newUrl(directory);
        try (HikariDataSource pool = pool(TestDatabase.wrapped(url));
                SqlDatabase sql = SqlDatabase.open(pool)) {
            JdbcTemplate jdbc = new JdbcTemplate(pool);
            jdbc.setFetchSize(2);
            jdbc.execute("SELECT create_graph('g')");
            jdbc.execute("CREATE TABLE log (n INT)");
            String create =
                    "INSERT INTO log SELECT * FROM cypher('g', $$ UNWIND $ns AS n CREATE ({n: n}) RETURN n $$, ?) AS (n INT)";
            assertThat(jdbc.update(create, "{\"ns\": [1, 2, 3, 4, 5]}")).isEqualTo(5);
            new TransactionTemplate(new JdbcTransactionManager(pool)).executeWithoutResult(status -> {
                assertThat(jdbc.update(create, "{\"ns\": [6]}")).isEqualTo(1);
                status.setRollbackOnly();
            });
            sql.graph("g").query("CREATE ({n: 7})");
            assertThat(jdbc.queryForList(
                            "SELECT c.n FROM cypher('g', $$ MATCH (a) RETURN a.n $$) AS c(n INT) WHERE c.n > ? ORDER BY 1",
                            Integer.class,
                            1))
                    .containsExactly(2, 3, 4, 5, 7);
            assertThat(jdbc.queryForObject("SELECT sum(n) FROM log WHERE n < ?", Integer.class, 9))
                    .isEqualTo(15);
        }
    }

    @Test
    void runsCypherInDuckDb() throws SQLException {
        try (Connection connection = DriverManager.getConnection("jdbc:hypha:duckdb:")) {
            execute(
                    connection,
                    "CREATE TABLE t (id INT PRIMARY KEY, word TEXT); INSERT INTO t VALUES (1, 'a'), (2, 'b'); CREATE PROPERTY GRAPH g");
            for (String first : List.of("", "CALL db.labels() YIELD label")) {
                assertThat(rows(
                                connection,
                                "SELECT id + ?, n ->> 'id' FROM cypher('g', $$ " + first
                                        + " MATCH (n:t {word: 'b'}) RETURN n.id, n $$) AS (id INT, n JSON)",
                                5))
                        .containsExactly("7|t:2");
            }
            assertThatThrownBy(() -> rows(connection, "SELECT create_graph('m')"))
                    .hasMessageContaining("needs SQLite or PostgreSQL");
        }
    }

    @Test
    void convertsValuesBothWays() throws SQLException {
        try (Connection connection = DriverManager.getConnection(MEMORY);
                PreparedStatement statement = connection.prepareStatement(
                        "RETURN ? AS day, ? AS at, ? AS list, ? AS nothing, '?\\'' AS `?`, /* ? */ ? * 2 AS Big // ?")) {
            Timestamp at = Timestamp.valueOf("2020-01-31 10:00:00.123456789");
            statement.setDate(1, Date.valueOf("2020-01-31"));
            statement.setTimestamp(2, at);
            statement.setArray(3, connection.createArrayOf("INTEGER", new Integer[] {1, 2}));
            statement.setNull(4, Types.INTEGER);
            assertThatThrownBy(statement::executeQuery).hasMessageContaining("$5 has no value");
            assertThatThrownBy(() -> statement.setInt(6, 0)).hasMessageContaining("no parameter 6");
            statement.setInt(5, Integer.MAX_VALUE);
            ResultSet row = statement.executeQuery();
            assertThat(row.getMetaData().getColumnType(1)).isEqualTo(Types.DATE);
            assertThat(row.getMetaData().getColumnTypeName(6)).isEqualTo("INTEGER");
            assertThatThrownBy(() -> row.getObject(1)).hasMessageContaining("next()");
            assertThat(row.next()).isTrue();
            assertThat(row.getObject("day")).isEqualTo(LocalDate.of(2020, 1, 31));
            assertThat(row.getDate(1)).isEqualTo(Date.valueOf("2020-01-31"));
            assertThat(row.getTimestamp("at")).isEqualTo(at);
            assertThat((Object[]) row.getArray("list").getArray()).containsExactly(1L, 2L);
            assertThat(row.getInt("nothing")).isZero();
            assertThat(row.getBoolean("nothing")).isFalse();
            assertThat(row.wasNull()).isTrue();
            assertThat(row.getString("?")).isEqualTo("?'");
            assertThat(row.getObject("big", BigDecimal.class)).isEqualByComparingTo("4294967294");
            assertThatThrownBy(() -> row.getInt("big")).hasMessageContaining("4294967294 cannot be read as Integer");
            assertThatThrownBy(row::previous).isInstanceOf(SQLFeatureNotSupportedException.class);
            assertThat(row.next()).isFalse();
            assertThat(rows(connection, "RETURN $2 - $1", 1, 3)).containsExactly("2");
        }
    }

    @Test
    void describesLabelsAsTables() throws SQLException {
        try (Connection connection = DriverManager.getConnection(MEMORY)) {
            execute(connection, "CREATE (:Person {name: 'Ada', age: 36})-[:KNOWS {since: 1.5}]->(:`Pet`` s` {age: 1})");
            DatabaseMetaData about = connection.getMetaData();
            assertThat(about.getDatabaseProductName()).isEqualTo("Hypha");
            assertThat(about.supportsBatchUpdates()).isTrue();
            assertThat(rows(about.getTables(null, null, "%", null)))
                    .extracting(row -> row.split("\\|", -1)[2])
                    .containsExactly("KNOWS", "Person", "Pet` s");
            assertThat(rows(about.getColumns(null, null, "Pe%", "ag_")))
                    .extracting(row ->
                            String.join(" ", List.of(row.split("\\|", -1)).subList(2, 6)))
                    .containsExactly("Person age -5 INTEGER", "Pet` s age -5 INTEGER");
        }
    }

    @Test
    void keepsToTheRulesOfConnectionsAndStatements() throws SQLException {
        Connection connection = DriverManager.getConnection(MEMORY);
        Statement statement = connection.createStatement();
        assertThat(statement.execute("UNWIND range(1, 1000) AS i CREATE ({i: i})"))
                .isFalse();
        assertThat(statement.getUpdateCount()).isEqualTo(1000);
        statement.setMaxRows(2);
        assertThat(rows(statement.executeQuery("MATCH (n) RETURN n.i, n.j ORDER BY n.i")))
                .containsExactly("1|null", "2|null");
        assertThat((Throwable) statement.getWarnings()).hasMessageContaining("j");
        statement.setQueryTimeout(1);
        assertThatThrownBy(() -> statement.execute("MATCH (a), (b), (c), (d) RETURN max(a.i + b.i + c.i + d.i)"))
                .isInstanceOf(SQLTimeoutException.class);
        connection.setReadOnly(true);
        assertThatExceptionOfType(SQLException.class)
                .isThrownBy(() -> statement.execute("CREATE ()"))
                .satisfies(e -> assertThat(e.getSQLState()).isEqualTo("25006"));
        assertThatThrownBy(connection::commit).hasMessageContaining("auto-commit");
        connection.close();
        assertThat(statement.isClosed()).isTrue();
        assertThatThrownBy(connection::createStatement).hasMessage("The Connection is closed");
    }

    @Test
    void keepsAPasswordOutOfItsMessages() {
        assertThatThrownBy(
                        () -> DriverManager.getConnection("jdbc:hypha:nosuch://127.0.0.1/db?user=me&password=hunter2"))
                .hasMessageContaining("No JDBC driver takes the URL")
                .hasMessageNotContaining("hunter2");
    }
}
