package dev.hypha.bench.sql;

import dev.hypha.Database;
import dev.hypha.bench.DataFile;
import dev.hypha.bench.Read;
import dev.hypha.sql.SqlDatabase;
import dev.hypha.sql.SqlDialect;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** PostgreSQL on loopback or DuckDB in memory, with its default settings and the benchmark's graph mapped in it. */
final class LoadedDatabase implements AutoCloseable {
    final Database graph;
    private final @Nullable EmbeddedPostgres server;
    private final Connection connection;
    private final SqlDatabase sql;

    LoadedDatabase(SqlDialect dialect, List<DataFile> files) throws IOException, SQLException {
        server = dialect == SqlDialect.POSTGRESQL
                ? EmbeddedPostgres.builder()
                        .setServerConfig("listen_addresses", "127.0.0.1")
                        .start()
                : null;
        connection = server == null
                ? DriverManager.getConnection("jdbc:duckdb:")
                : server.getPostgresDatabase().getConnection();
        SocialTables tables = new SocialTables(files, dialect);
        tables.load(connection);
        sql = SqlDatabase.open(connection);
        graph = sql.graphDefinedBy(tables.definition());
    }

    String translate(Read read) {
        return sql.translate(graph, read.text(), read.parameters());
    }

    List<@Nullable Object[]> rows(String query) throws SQLException {
        List<@Nullable Object[]> rows = new ArrayList<>();
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(query)) {
            int width = result.getMetaData().getColumnCount();
            while (result.next()) {
                @Nullable Object[] row = new Object[width];
                for (int i = 0; i < width; i++) {
                    row[i] = result.getObject(i + 1);
                }
                rows.add(row);
            }
        }
        return rows;
    }

    @Override
    public void close() throws IOException, SQLException {
        try (EmbeddedPostgres _ = server;
                Connection _ = connection) {
            sql.close();
        }
    }
}
