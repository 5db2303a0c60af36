package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Settings;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.open.Graphs;
import dev.hypha.sql.open.Translations;
import java.sql.Connection;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/**
 * The graphs in an SQL database. A managed graph lies in tables that Hypha makes, in SQLite or PostgreSQL. A mapped
 * graph is a read-only view of existing tables, there or in DuckDB or Spark. Any number of threads may use this at once.
 * Its methods throw {@link HyphaException}.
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
    /** The name of the graph that need not be created. It is empty until its first write makes its tables. */
    public static final String DEFAULT_GRAPH = Graphs.DEFAULT;

    private final Graphs graphs;
    private final Settings settings;

    private SqlDatabase(Settings settings, Function<Connector.Options, Connector> connect) {
        this.graphs = new Graphs(reporting(() -> connect.apply(Connector.Options.of(settings))));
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
        return reporting(graphs::names);
    }

    /** Makes an empty managed graph, in the tables {@code NAME_nodes} and {@code NAME_edges}. */
    public void createGraph(String name) {
        perform(() -> graphs.create(name));
    }

    /**
     * Keeps a mapped graph's CREATE PROPERTY GRAPH in the database, and returns its name. If it lists no tables, they
     * are {@linkplain #inferDefinition inferred}.
     */
    public String mapGraph(String definition) {
        return reporting(() -> graphs.map(definition));
    }

    /** A CREATE PROPERTY GRAPH for the tables of the current schema, from their primary and foreign keys. */
    public String inferDefinition(String name) {
        return reporting(() -> graphs.infer(name));
    }

    /** Drops a managed graph with all its data, or forgets a mapped one and leaves its tables alone. */
    public void dropGraph(String name) {
        perform(() -> graphs.drop(name));
    }

    /** A graph that exists, to query as any other database. It is open until it or this is closed. */
    public Database graph(String name) {
        return database(() -> graphs.open(name, false));
    }

    /** The same, but a graph that does not exist is made by its first write. Until then, reading it fails. */
    public Database graphOnDemand(String name) {
        return database(() -> graphs.open(name, true));
    }

    /** A mapped graph whose definition is not kept, so that nothing is written to the database. */
    public Database graphDefinedBy(String definition) {
        return database(() -> graphs.openDefined(definition));
    }

    /**
     * One SQL statement that gives the rows of a query, with the parameters' values written in it. For a managed graph
     * it relies on the types that the properties have had so far.
     *
     * @param graph one that this has opened
     * @throws HyphaException that names the construct, if the query does not fit one statement
     */
    public String translate(Database graph, String cypher, Map<String, ? extends @Nullable Object> parameters) {
        if (!(Bridge.get().backendOf(graph) instanceof SqlBackend backend) || !backend.uses(graphs.connector())) {
            throw new IllegalArgumentException("The graph was not opened by this SqlDatabase");
        }
        GraphModel model = reporting(() -> graphs.connector().run(false, backend::model));
        return Translations.inline(graphs.connector().product(), model, cypher, parameters);
    }

    /** Rolls back what is open, and closes the connections that it made. */
    @Override
    public void close() {
        perform(graphs.connector()::close);
    }

    private Database database(Supplier<SqlBackend> backend) {
        return Bridge.get().open(reporting(backend), settings);
    }

    private static void perform(Runnable work) {
        reporting(() -> {
            work.run();
            return work;
        });
    }

    private static <T> T reporting(Supplier<T> work) {
        return Bridge.get().reporting(HyphaException.Phase.RUNTIME, "", work);
    }
}
