package dev.hypha.sql.connection;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.translate.Translation;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction on a borrowed connection, for one thread at a time. If the connection is a program's and already in a
 * transaction, this is a savepoint in it. Its methods report a failure as a {@link CypherException}.
 */
public final class SqlTransaction implements AutoCloseable {
    private static final String WHOLE = "hypha_transaction";
    private static final String ATTEMPT = "hypha_attempt";
    private static final int FETCH_SIZE = 4096;

    /** Work that may fail in SQL. */
    public interface Work<T extends @Nullable Object> {
        T run(Connection connection) throws SQLException;
    }

    /** Reads the row that a result is at. */
    public interface RowReader<T extends @Nullable Object> {
        T read(ResultSet row) throws SQLException;
    }

    /** Takes the row that a result is at. */
    public interface RowSink {
        void accept(ResultSet row) throws SQLException;
    }

    private enum Scope {
        /** Nothing has begun. DuckDB, which has no savepoints, stays so on a program's connection, and Spark always. */
        NONE,
        OWN,
        SAVEPOINT
    }

    private final Connector connector;
    private final Connection connection;
    private final Product product;
    private final boolean writes;
    private final IdentityHashMap<ResultSet, Statement> cursors = new IdentityHashMap<>();

    /** Statements that put the connection's settings back. */
    private final List<String> resets = new ArrayList<>();

    private Scope scope = Scope.NONE;
    private boolean wasAutoCommit = true;
    private boolean spoiled;
    private volatile @Nullable Statement latest;
    private volatile boolean ended;

    SqlTransaction(Connector connector, Connection connection, boolean writes) {
        this.connector = connector;
        this.connection = connection;
        this.product = connector.product();
        this.writes = writes;
    }

    void begin(Connector.Options options, boolean callers) {
        try {
            wasAutoCommit = connection.getAutoCommit();
            switch (product) {
                case SQLITE -> beginInSqlite(options, callers);
                case POSTGRESQL -> beginInPostgresql(options, callers);
                case DUCKDB, SPARK -> {
                    if (!callers && product == Product.DUCKDB) {
                        connection.setAutoCommit(false);
                        scope = Scope.OWN;
                    }
                }
            }
        } catch (SQLException e) {
            close();
            throw SqlErrors.of(product, e);
        }
    }

    /** The driver's own transactions cannot take the write lock as they begin, so this uses statements. */
    private void beginInSqlite(Connector.Options options, boolean callers) throws SQLException {
        if (writes) {
            resets.add("PRAGMA busy_timeout = " + send("PRAGMA busy_timeout"));
            send("PRAGMA busy_timeout = " + options.waitMillis());
        }
        if (!callers) {
            connection.setAutoCommit(true);
        }
        if (wasAutoCommit || !callers) {
            try {
                send(writes ? "BEGIN IMMEDIATE" : "BEGIN");
                scope = Scope.OWN;
                return;
            } catch (SQLException e) {
                if (!callers || !String.valueOf(e.getMessage()).contains("within a transaction")) {
                    throw e;
                }
            }
        }
        send("SAVEPOINT " + WHOLE);
        scope = Scope.SAVEPOINT;
    }

    /** A writer holds a lock, so it must see what was committed while it waited: READ COMMITTED. */
    private void beginInPostgresql(Connector.Options options, boolean callers) throws SQLException {
        String wait = "SET LOCAL lock_timeout = " + options.waitMillis();
        if (callers && (!wasAutoCommit || isInPostgresqlBlock())) {
            send("SAVEPOINT " + WHOLE);
            scope = Scope.SAVEPOINT;
            if (writes) {
                resets.add("SET LOCAL lock_timeout = " + product.literal(send("SHOW lock_timeout")));
                send(wait);
            }
        } else {
            connection.setAutoCommit(false);
            scope = Scope.OWN;
            send("SET TRANSACTION ISOLATION LEVEL "
                    + (writes ? "READ COMMITTED; " + wait : "REPEATABLE READ")
                    + (writes && !options.sync() ? "; SET LOCAL synchronous_commit = off" : ""));
        }
    }

    /** A program may have sent BEGIN itself. Only then does a local setting outlive its statement. */
    private boolean isInPostgresqlBlock() throws SQLException {
        send("SELECT set_config('hypha.in_block', 'yes', true)");
        return send("SELECT current_setting('hypha.in_block', true)").equals("yes");
    }

    private String send(String sql) throws SQLException {
        return Connector.text(connection, sql);
    }

    public Product product() {
        return product;
    }

    public boolean hasEnded() {
        return ended;
    }

    public boolean streams() {
        return connector.streams();
    }

    public <T extends @Nullable Object> T call(Work<T> work) {
        requireUsable();
        try {
            return work.run(connection);
        } catch (SQLException e) {
            throw failure(e);
        }
    }

    /** Runs a statement that has no parameters. */
    public void execute(String sql) {
        call(_ -> send(sql));
    }

    public int update(String sql, @Nullable Object... values) {
        return call(_ -> {
            try (PreparedStatement statement = connection.prepareStatement(sql)) {
                bind(statement, values);
                return statement.executeUpdate();
            }
        });
    }

    /** Runs a statement once for each row of values. */
    public void updateEach(String sql, List<Object[]> rows) {
        if (!rows.isEmpty()) {
            call(_ -> {
                try (PreparedStatement statement = connection.prepareStatement(sql)) {
                    for (Object[] row : rows) {
                        bind(statement, row);
                        statement.addBatch();
                    }
                    return statement.executeBatch();
                }
            });
        }
    }

    public void forEach(String sql, List<?> values, RowSink sink) {
        forEach(_ -> cursor(sql, values), sink);
    }

    public void forEach(Translation query, RowSink sink) {
        forEach(_ -> cursor(query), sink);
    }

    private void forEach(Work<ResultSet> query, RowSink sink) {
        call(_ -> {
            ResultSet rows = query.run(connection);
            try {
                while (rows.next()) {
                    sink.accept(rows);
                }
                return true;
            } finally {
                closeCursor(rows);
            }
        });
    }

    /** The number of rows that a statement gives. */
    public long count(Translation query) {
        String rows = product == Product.SPARK ? query.inline() : query.sql();
        return number(
                "SELECT count(*) FROM (" + rows + ") AS counted",
                product == Product.SPARK ? List.of() : query.values());
    }

    public <T> List<T> list(String sql, List<?> values, RowReader<T> reader) {
        List<T> all = new ArrayList<>();
        forEach(sql, values, row -> all.add(reader.read(row)));
        return all;
    }

    public long number(String sql, List<?> values) {
        return list(sql, values, row -> row.getLong(1)).getFirst();
    }

    /** Rows that are read later. They are closed with the transaction, if not before. */
    public ResultSet cursor(Translation query) throws SQLException {
        return product == Product.SPARK ? cursor(query.inline(), List.of()) : cursor(query.sql(), query.values());
    }

    /** Spark's drivers have no parameters, or paste them in without escaping them. */
    private ResultSet cursor(String sql, List<?> values) throws SQLException {
        Statement statement =
                product == Product.SPARK ? connection.createStatement() : connection.prepareStatement(sql);
        try {
            if (product == Product.POSTGRESQL) {
                statement.setFetchSize(FETCH_SIZE);
            }
            latest = statement;
            ResultSet rows;
            if (product != Product.SPARK && statement instanceof PreparedStatement prepared) {
                bind(prepared, values.toArray());
                rows = prepared.executeQuery();
            } else {
                rows = statement.executeQuery(sql);
            }
            synchronized (this) {
                cursors.put(rows, statement);
            }
            return rows;
        } catch (SQLException e) {
            succeeds(_ -> {
                statement.close();
                return true;
            });
            throw e;
        }
    }

    /** Cancels a query or, for null, the one that was begun last. Any thread may call it. */
    public void interrupt(@Nullable Statement query) {
        Statement running = query == null ? latest : query;
        succeeds(_ -> {
            if (running != null && !running.isClosed() && !(product == Product.POSTGRESQL && cancelsInPostgresql())) {
                running.cancel();
            }
            return true;
        });
    }

    /** The driver's {@code Statement.cancel} does nothing while it fetches further rows, but this call of its own does. */
    private boolean cancelsInPostgresql() {
        try {
            Class<?> own = Class.forName(
                    "org.postgresql.PGConnection", false, connection.getClass().getClassLoader());
            own.getMethod("cancelQuery").invoke(connection.unwrap(own));
            return true;
        } catch (ReflectiveOperationException | SQLException _) {
            return false;
        }
    }

    public synchronized void closeCursor(ResultSet rows) {
        try {
            Statement statement = cursors.remove(rows);
            if (statement != null) {
                statement.close();
            }
        } catch (SQLException _) {
            // Closing repeats the failure of its last step, which has been dealt with.
        }
    }

    private static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
    }

    /** Runs a read that is allowed to fail. Returns null or, if the transaction can go on, the failure. */
    public @Nullable SQLException attempt(Work<?> read) {
        boolean guarded = product == Product.POSTGRESQL;
        if (guarded) {
            savepoint(ATTEMPT);
        }
        requireUsable();
        try {
            read.run(connection);
        } catch (SQLException e) {
            if (guarded && !ended) {
                rollBackTo(ATTEMPT);
            }
            if (!SqlErrors.isStatementFault(product, e)) {
                throw guarded ? SqlErrors.of(product, e) : failure(e);
            } else if (product == Product.DUCKDB) {
                recoverInDuckdb(e);
            }
            return e;
        }
        if (guarded) {
            release(ATTEMPT);
        }
        return null;
    }

    /** DuckDB gives up a transaction in which a query fails, so a new one is begun if that is up to Hypha. */
    private void recoverInDuckdb(SQLException cause) {
        try {
            if (scope == Scope.OWN) {
                connection.rollback();
            }
            send("SELECT 1");
        } catch (SQLException _) {
            throw failure(cause);
        }
    }

    public void savepoint(String name) {
        execute("SAVEPOINT " + name);
    }

    public void release(String savepoint) {
        execute("RELEASE " + savepoint);
    }

    /** Undoes what followed a savepoint, and forgets it. If that fails, the transaction can only be closed. */
    public void rollBackTo(String savepoint) {
        try {
            spoiled = true;
            if (!ended) {
                send("ROLLBACK TO " + savepoint);
                send("RELEASE " + savepoint);
                spoiled = false;
            }
        } catch (SQLException _) {
            // The caller is about to report the failure that made it roll back.
        }
    }

    private CypherException failure(SQLException cause) {
        spoiled |= SqlErrors.spoilsTransaction(product, cause);
        return SqlErrors.of(product, cause);
    }

    private void requireUsable() {
        if (ended || spoiled) {
            throw new CypherException(
                    ErrorCode.TRANSACTION_NOT_FOUND,
                    ended ? "The transaction has ended" : product + " has given up the transaction after a failure");
        }
    }

    public synchronized void commit() {
        try {
            List.copyOf(cursors.keySet()).forEach(this::closeCursor);
            call(_ -> {
                if (scope == Scope.SAVEPOINT) {
                    reset();
                    send("RELEASE " + WHOLE);
                } else if (scope == Scope.OWN && product == Product.SQLITE) {
                    send("COMMIT");
                } else if (scope == Scope.OWN) {
                    connection.commit();
                }
                scope = Scope.NONE;
                return true;
            });
        } catch (CypherException e) {
            throw writes && scope == Scope.OWN ? SqlErrors.ofCommit(e) : e;
        } finally {
            close();
        }
    }

    /** Rolls back unless it has committed. A connection on which that fails is not used again. */
    @Override
    public synchronized void close() {
        if (ended) {
            return;
        }
        ended = true;
        List.copyOf(cursors.keySet()).forEach(this::closeCursor);
        boolean sound = succeeds(_ -> rollBack());
        sound = sound && succeeds(_ -> restoreSettings());
        boolean reusable = sound;
        succeeds(_ -> {
            connector.ended(this, connection, writes, reusable);
            return true;
        });
    }

    private boolean rollBack() throws SQLException {
        if (scope == Scope.SAVEPOINT) {
            send("ROLLBACK TO " + WHOLE);
            send("RELEASE " + WHOLE);
        } else if (scope == Scope.OWN && product == Product.SQLITE) {
            send("ROLLBACK");
        } else if (scope == Scope.OWN) {
            connection.rollback();
        }
        return true;
    }

    private boolean restoreSettings() throws SQLException {
        reset();
        if (connection.getAutoCommit() != wasAutoCommit) {
            connection.setAutoCommit(wasAutoCommit);
        }
        return true;
    }

    private void reset() throws SQLException {
        while (!resets.isEmpty()) {
            send(resets.removeLast());
        }
    }

    private boolean succeeds(Work<Boolean> step) {
        try {
            return step.run(connection);
        } catch (SQLException _) {
            // The database ends the transaction of a connection that is lost or closed.
            return false;
        }
    }
}
