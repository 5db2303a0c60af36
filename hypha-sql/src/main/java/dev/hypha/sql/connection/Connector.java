package dev.hypha.sql.connection;

import dev.hypha.Settings;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.sql.model.Product;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;

/** The way into one SQL database. Any number of threads may use it. */
public final class Connector implements AutoCloseable {
    private final ConnectionSource source;
    private final Product product;
    private final Options options;
    private final boolean callersConnection;
    private final boolean streams;

    /** SQLite's own wait for a lock is a poll, which a busy thread can win for ever. */
    private final Permit sqliteWriters;

    private final Set<SqlTransaction> open = ConcurrentHashMap.newKeySet();
    private volatile boolean closed;

    /**
     * How transactions behave.
     *
     * @param writerWait how long one waits for its turn to write
     * @param sync whether a commit waits for the disk, as the database has it by default
     */
    public record Options(Duration writerWait, boolean sync) {
        public static Options of(Settings settings) {
            return new Options(Bridge.get().writerWait(settings), Bridge.get().syncs(settings));
        }

        /** At least 1, since to PostgreSQL 0 means for ever. */
        long waitMillis() {
            return Math.clamp(TimeUnit.MILLISECONDS.convert(writerWait), 1, Integer.MAX_VALUE);
        }
    }

    private Connector(ConnectionSource source, Connection sample, Options options, boolean callersConnection)
            throws SQLException {
        this.source = source;
        this.product = productOf(sample);
        this.options = options;
        this.callersConnection = callersConnection;
        this.sqliteWriters = new Permit(options.writerWait, "Another transaction was still writing");
        this.streams = !(source instanceof SingleSource)
                && (product == Product.POSTGRESQL
                        || (product == Product.SQLITE && "wal".equals(text(sample, "PRAGMA journal_mode"))));
    }

    public static Connector of(String url, Options options) {
        Connection first;
        try {
            first = connect(url, options);
        } catch (SQLException e) {
            throw SqlErrors.unreachable(e);
        }
        try {
            return new Connector(
                    isPrivate(first)
                            ? new SingleSource(first, true, options.writerWait)
                            : new UrlSource(() -> connect(url, options), first),
                    first,
                    options,
                    false);
        } catch (SQLException e) {
            throw closing(first, SqlErrors.unreachable(e));
        } catch (CypherException e) {
            throw closing(first, e);
        }
    }

    public static Connector of(DataSource pool, Options options) {
        try (Connection sample = pool.getConnection()) {
            return new Connector(new PoolSource(pool), sample, options, false);
        } catch (SQLException e) {
            throw SqlErrors.unreachable(e);
        }
    }

    /** Its transactions become part of any that is open on the connection. */
    public static Connector of(Connection connection, Options options) {
        try {
            return new Connector(new SingleSource(connection, false, options.writerWait), connection, options, true);
        } catch (SQLException e) {
            throw SqlErrors.unreachable(e);
        }
    }

    private static Connection connect(String url, Options options) throws SQLException {
        Connection connection = Urls.connect(url, new Properties());
        try {
            if (productOf(connection) == Product.SQLITE) {
                text(connection, "PRAGMA busy_timeout = " + options.waitMillis());
                if (!options.sync) {
                    text(connection, "PRAGMA synchronous = OFF");
                }
            }
            return connection;
        } catch (SQLException e) {
            throw closing(connection, e);
        } catch (CypherException e) {
            throw closing(connection, e);
        }
    }

    private static <E extends Exception> E closing(Connection connection, E failure) {
        try {
            connection.close();
        } catch (SQLException e) {
            failure.addSuppressed(e);
        }
        return failure;
    }

    /** Whether a second connection by the same URL would reach another database. */
    private static boolean isPrivate(Connection connection) throws SQLException {
        return switch (productOf(connection)) {
            case SQLITE ->
                text(connection, "SELECT file FROM pragma_database_list WHERE name = 'main'")
                        .isEmpty();
            case DUCKDB ->
                text(connection, "SELECT path FROM duckdb_databases() WHERE database_name = current_database()")
                        .isEmpty();
            case POSTGRESQL, SPARK -> false;
        };
    }

    /** The first value that a statement gives, or the empty string. */
    static String text(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            if (!statement.execute(sql)) {
                return "";
            }
            try (ResultSet rows = statement.getResultSet()) {
                return rows.next() ? Objects.requireNonNullElse(rows.getString(1), "") : "";
            }
        }
    }

    public static Product productOf(Connection connection) throws SQLException {
        DatabaseMetaData about = connection.getMetaData();
        String name = about.getDatabaseProductName();
        return switch (name) {
            case "SQLite" -> atLeast(Product.SQLITE, about, 3, 40);
            case "PostgreSQL" -> atLeast(Product.POSTGRESQL, about, 14, 0);
            case "DuckDB" -> Product.DUCKDB;
            case String other when other.contains("Spark") -> Product.SPARK;
            default ->
                throw new CypherException(
                        ErrorCode.INVALID_INPUT,
                        "Hypha connects to SQLite, PostgreSQL, DuckDB and Spark, and not to " + name);
        };
    }

    private static Product atLeast(Product product, DatabaseMetaData about, int major, int minor) throws SQLException {
        int actual = about.getDatabaseMajorVersion();
        if (actual < major || (actual == major && about.getDatabaseMinorVersion() < minor)) {
            throw new CypherException(
                    ErrorCode.INVALID_INPUT,
                    "Hypha needs " + product + " " + major + "." + minor + " or later, and this is "
                            + about.getDatabaseProductVersion());
        }
        return product;
    }

    public Product product() {
        return product;
    }

    /** Whether a reading transaction keeps neither a writer nor the only connection waiting. */
    public boolean streams() {
        return streams;
    }

    public SqlTransaction begin(boolean writes) {
        if (closed) {
            throw new CypherException(ErrorCode.DATABASE_UNAVAILABLE, "The database is closed");
        }
        boolean queues = writes && product == Product.SQLITE;
        if (queues) {
            sqliteWriters.take();
        }
        Connection connection = null;
        try {
            connection = source.take();
        } catch (SQLException e) {
            throw SqlErrors.unreachable(e);
        } finally {
            if (connection == null && queues) {
                sqliteWriters.release();
            }
        }
        SqlTransaction transaction = new SqlTransaction(this, connection, writes);
        open.add(transaction);
        transaction.begin(options, callersConnection);
        return transaction;
    }

    /** Runs work in a transaction, which commits if it returns. */
    public <T extends @Nullable Object> T run(boolean writes, Function<SqlTransaction, T> work) {
        try (SqlTransaction transaction = begin(writes)) {
            T result = work.apply(transaction);
            transaction.commit();
            return result;
        }
    }

    void ended(SqlTransaction transaction, Connection connection, boolean wrote, boolean sound) throws SQLException {
        open.remove(transaction);
        try {
            source.giveBack(connection, sound);
        } finally {
            if (wrote && product == Product.SQLITE) {
                sqliteWriters.release();
            }
        }
    }

    /** Rolls back what is open. */
    @Override
    public void close() {
        closed = true;
        open.forEach(SqlTransaction::close);
        try {
            source.close();
        } catch (SQLException e) {
            throw SqlErrors.of(product, e);
        }
    }
}
