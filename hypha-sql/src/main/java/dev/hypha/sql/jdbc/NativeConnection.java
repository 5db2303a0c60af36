package dev.hypha.sql.jdbc;

import dev.hypha.Database;
import dev.hypha.Result;
import dev.hypha.Transaction;
import dev.hypha.core.bridge.Bridge;
import java.lang.reflect.Method;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** A {@link Connection} to a native database. A transaction begins with its first statement. */
final class NativeConnection extends Handler {
    final String url;
    final Connection facade;
    private final Database database;
    private @Nullable Transaction transaction;
    private boolean autoCommit = true;
    private boolean readOnly;
    private volatile boolean closed;

    private NativeConnection(String url, Database database) {
        this.url = url;
        this.database = database;
        this.facade = Facade.of(Connection.class, this);
    }

    static Connection open(String url, String directory) throws SQLException {
        return new NativeConnection(url, SharedDatabases.take(directory)).facade;
    }

    synchronized Result query(String cypher, Map<String, @Nullable Object> parameters) {
        if (autoCommit) {
            return readOnly ? read(cypher, parameters) : database.query(cypher, parameters);
        } else if (transaction == null) {
            transaction = readOnly ? Bridge.get().beginReading(database) : database.begin();
        }
        return transaction.query(cypher, parameters);
    }

    /** Reads without beginning the connection's own transaction. */
    synchronized Result read(String cypher, Map<String, @Nullable Object> parameters) {
        return transaction != null
                ? transaction.query(cypher, parameters)
                : database.read(own -> own.query(cypher, parameters));
    }

    public synchronized boolean getAutoCommit() {
        return autoCommit;
    }

    public synchronized void setAutoCommit(boolean value) {
        if (value) {
            end(true);
        }
        autoCommit = value;
    }

    public synchronized void commit() throws SQLException {
        requireManual();
        end(true);
    }

    public synchronized void rollback() throws SQLException {
        requireManual();
        end(false);
    }

    private void requireManual() throws SQLException {
        if (autoCommit) {
            throw new SQLException("There is no transaction to end, since auto-commit is on", "25000");
        }
    }

    private void end(boolean commits) {
        try (Transaction open = transaction) {
            transaction = null;
            if (open != null && commits) {
                open.commit();
            }
        }
    }

    public synchronized boolean isReadOnly() {
        return readOnly;
    }

    public synchronized void setReadOnly(boolean value) throws SQLException {
        if (transaction != null && value != readOnly) {
            throw new SQLException("A transaction cannot become read-only, or cease to be, once it has begun", "25001");
        }
        readOnly = value;
    }

    public synchronized void close() {
        if (!closed) {
            closed = true;
            end(false);
            SharedDatabases.giveBack(database);
        }
    }

    @Override
    boolean hasEnded() {
        return closed;
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        return switch (method.getName()) {
            case "createStatement" -> statement(null, arguments, 0);
            case "prepareStatement" -> statement((String) Objects.requireNonNull(arguments[0]), arguments, 1);
            case "nativeSQL" -> Placeholders.of(String.valueOf(arguments[0])).cypher();
            case "createArrayOf" -> ListArray.of(Arrays.asList((Object[]) Objects.requireNonNull(arguments[1])));
            case "getMetaData" -> Facade.of(DatabaseMetaData.class, new NativeMetaData(this));
            case "isClosed" -> closed;
            case "isValid" -> !closed;
            case "abort" -> {
                close();
                yield null;
            }
            // Every level that may be asked for is met by the strictest.
            case "getTransactionIsolation" -> Connection.TRANSACTION_SERIALIZABLE;
            case "getHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
            case "getNetworkTimeout" -> 0;
            case "getTypeMap" -> new HashMap<>();
            case "getClientInfo" -> arguments.length == 0 ? new Properties() : null;
            case "getCatalog", "getSchema", "getWarnings" -> null;
            case "setCatalog",
                    "setSchema",
                    "setTransactionIsolation",
                    "setNetworkTimeout",
                    "setClientInfo",
                    "clearWarnings" -> null;
            case "beginRequest", "endRequest" -> null;
            default -> super.otherwise(method, arguments);
        };
    }

    /** From {@code first}, the arguments may give a result's type and concurrency. */
    private Statement statement(@Nullable String text, @Nullable Object[] arguments, int first) throws SQLException {
        if (arguments.length > first + 1
                && !(Objects.equals(arguments[first], ResultSet.TYPE_FORWARD_ONLY)
                        && Objects.equals(arguments[first + 1], ResultSet.CONCUR_READ_ONLY))) {
            throw new SQLFeatureNotSupportedException("A result can only be read, and only forwards", "0A000");
        }
        return NativeStatement.of(this, text);
    }
}
