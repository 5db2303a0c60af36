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
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A transaction on a borrowed connection, for one thread at a time. If the connection is a program's and already in a
 * transaction, this is a savepoint in it. Its methods report a failure as a {@link CypherException}.
 */
public final class SqlTransaction implements AutoCloseable {
    private static final String ATTEMPT = "hypha_attempt";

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

    private final Connector connector;
    private final Connection connection;
    private final Product product;
    private final boolean writes;
    private final TransactionBounds bounds;
    private final Cursors cursors;
    private boolean spoiled;
    private volatile boolean ended;

    SqlTransaction(Connector connector, Connection connection, boolean writes) {
        this.connector = connector;
        this.connection = connection;
        this.product = connector.product();
        this.writes = writes;
        this.bounds = new TransactionBounds(connection, product, writes);
        this.cursors = new Cursors(connection, product);
    }

    void begin(Connector.Options options, boolean callers) {
        try {
            bounds.begin(options, callers);
        } catch (SQLException e) {
            close();
            throw SqlErrors.of(product, e);
        }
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
                Cursors.bind(statement, values);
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
                        Cursors.bind(statement, row);
                        statement.addBatch();
                    }
                    return statement.executeBatch();
                }
            });
        }
    }

    public void forEach(String sql, List<?> values, RowSink sink) {
        forEach(_ -> cursors.open(sql, values), sink);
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
        return number("SELECT count(*) FROM (" + text(query) + ") AS counted", values(query));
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
        return cursors.open(text(query), values(query));
    }

    /** Spark's drivers have no parameters, or paste them in without escaping them. */
    private String text(Translation query) {
        return product == Product.SPARK ? query.inline() : query.sql();
    }

    private List<Object> values(Translation query) {
        return product == Product.SPARK ? List.of() : query.values();
    }

    /** Cancels a query or, for null, the one that was begun last. Any thread may call it. */
    public void interrupt(@Nullable Statement query) {
        cursors.interrupt(query);
    }

    public void closeCursor(ResultSet rows) {
        cursors.close(rows);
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
            if (bounds.isOwn()) {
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
            cursors.closeAll();
            call(_ -> {
                bounds.commit();
                return true;
            });
        } catch (CypherException e) {
            throw writes && bounds.isOwn() ? SqlErrors.ofCommit(e) : e;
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
        cursors.closeAll();
        try {
            connector.ended(this, connection, writes, bounds.end());
        } catch (SQLException _) {
            // The database ends the transaction of a connection that is lost or closed.
        }
    }
}
