package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Settings;
import dev.hypha.core.backend.Bridge;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.catalog.GraphShape;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.managed.ManagedBackend;
import dev.hypha.sql.managed.ManagedTables;
import java.sql.Connection;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;

/**
 * The graphs in an SQLite, PostgreSQL or DuckDB database. Any number of threads may use it at once. Its methods throw
 * {@link HyphaException}.
 *
 * <pre>{@code
 * try (SqlDatabase sql = SqlDatabase.open("jdbc:sqlite:social.db")) {
 *     sql.createGraph("social");
 *     Database graph = sql.graph("social");
 *     graph.query("CREATE (:Person {name: 'Ada'})");
 * }
 * }</pre>
 */
public final class SqlDatabase implements AutoCloseable {
    private final Connector connector;
    private final Settings settings;

    private SqlDatabase(Settings settings, Function<Connector.Options, Connector> connect) {
        Connector.Options options = new Connector.Options(
                Bridge.get().writerWait(settings), Bridge.get().syncs(settings));
        this.connector = reporting(() -> connect.apply(options));
        this.settings = settings;
    }

    /** Connects by a JDBC URL, whose driver must be on the class path, and keeps its own few connections. */
    public static SqlDatabase open(String url) {
        return open(url, Settings.defaults());
    }

    public static SqlDatabase open(String url, Settings settings) {
        return new SqlDatabase(settings, options -> Connector.of(url, options));
    }

    /** Borrows a connection for each transaction, and commits on it. */
    public static SqlDatabase open(DataSource source) {
        return open(source, Settings.defaults());
    }

    public static SqlDatabase open(DataSource source, Settings settings) {
        return new SqlDatabase(settings, options -> Connector.of(source, options));
    }

    /**
     * Works on a program's own connection, and never closes it. While the connection is in a transaction, all work is
     * part of that transaction and is committed or rolled back with it.
     */
    public static SqlDatabase open(Connection connection) {
        return open(connection, Settings.defaults());
    }

    public static SqlDatabase open(Connection connection, Settings settings) {
        return new SqlDatabase(settings, options -> Connector.of(connection, options));
    }

    /** The names of the graphs, in order. */
    public List<String> graphs() {
        return run(false, sql -> new GraphCatalog(sql).names());
    }

    /** Makes an empty graph, in the tables {@code NAME_nodes} and {@code NAME_edges}. */
    public void createGraph(String name) {
        run(true, sql -> {
            new ManagedTables(sql, name).create();
            return name;
        });
    }

    /** Drops a managed graph with all its data, or forgets a mapped one and leaves its tables alone. */
    public void dropGraph(String name) {
        run(true, sql -> {
            if (new GraphCatalog(sql).remove(name) instanceof GraphCatalog.Managed) {
                new ManagedTables(sql, name).drop();
            }
            return name;
        });
    }

    /** A graph that exists, to query as any other database. It is open until it or this is closed. */
    public Database graph(String name) {
        GraphShape shape = run(false, sql -> ((GraphCatalog.Managed) new GraphCatalog(sql).get(name)).shape());
        return Bridge.get().open(new ManagedBackend(connector, name, shape), settings);
    }

    /** Rolls back what is open, and closes the connections that it made. */
    @Override
    public void close() {
        reporting(() -> {
            connector.close();
            return connector;
        });
    }

    private <T> T run(boolean writes, Function<SqlTransaction, T> work) {
        return reporting(() -> connector.run(writes, work));
    }

    private static <T> T reporting(Supplier<T> work) {
        return Bridge.get().reporting(HyphaException.Phase.RUNTIME, "", work);
    }
}
