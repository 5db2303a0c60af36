package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.Settings;
import dev.hypha.tck.Subject;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;

/** Lends out empty managed graphs. One that comes back is emptied, which is far faster than making its tables again. */
public final class ManagedSubjects implements AutoCloseable {
    /** The name of each graph. */
    public static final String GRAPH = "g";

    private record Slot(Connection connection, SqlDatabase sql, String shape, String census) {}

    private final Supplier<String> urls;
    private final Settings settings;
    private final Queue<Slot> idle = new ConcurrentLinkedQueue<>();

    private ManagedSubjects(Supplier<String> urls, Settings settings) {
        this.urls = urls;
        this.settings = settings;
    }

    public static ManagedSubjects inSqlite(Settings settings) {
        return new ManagedSubjects(() -> "jdbc:sqlite::memory:", settings);
    }

    public static ManagedSubjects inPostgresql(Settings settings) {
        return new ManagedSubjects(Postgres::newUrl, settings);
    }

    public Subject take() {
        Slot slot = Objects.requireNonNullElseGet(idle.poll(), this::newSlot);
        Database database = slot.sql.graph(GRAPH);
        return new Subject() {
            @Override
            public Database database() {
                return database;
            }

            @Override
            public void close() {
                database.close();
                empty(slot);
                idle.add(slot);
            }
        };
    }

    private Slot newSlot() {
        try {
            String url = urls.get();
            Connection connection = DriverManager.getConnection(url);
            SqlDatabase sql =
                    url.endsWith(":memory:") ? SqlDatabase.open(connection, settings) : SqlDatabase.open(url, settings);
            sql.createGraph(GRAPH);
            return new Slot(connection, sql, catalog(connection, "shape"), catalog(connection, "census"));
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String catalog(Connection connection, String column) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet rows = statement.executeQuery("SELECT " + column + " FROM hypha_graphs")) {
            rows.next();
            return rows.getString(1);
        }
    }

    private static void empty(Slot slot) {
        try (Statement statement = slot.connection.createStatement()) {
            if (!catalog(slot.connection, "shape").contains("\"indexes\":[]")
                    || catalog(slot.connection, "census").matches(".*\\d{3}.*")) {
                slot.sql.dropGraph(GRAPH);
                slot.sql.createGraph(GRAPH);
                return;
            }
            boolean sqlite = slot.connection.getMetaData().getURL().startsWith("jdbc:sqlite");
            statement.executeUpdate("DELETE FROM g_nodes; DELETE FROM g_edges; "
                    + (sqlite ? "DELETE FROM g_labels; " : "") + "UPDATE hypha_graphs SET version = 1, shape = '"
                    + slot.shape + "', census = '" + slot.census + "'");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() throws SQLException {
        for (Slot slot : idle) {
            slot.sql.close();
            slot.connection.close();
        }
    }
}
