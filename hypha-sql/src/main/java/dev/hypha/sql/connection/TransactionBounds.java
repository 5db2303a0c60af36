package dev.hypha.sql.connection;

import dev.hypha.sql.model.Product;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/**
 * Begins and ends one transaction in the way that its database needs, and leaves the connection's settings as it found
 * them.
 */
final class TransactionBounds {
    private static final String WHOLE = "hypha_transaction";

    private enum Scope {
        /** Nothing has begun. DuckDB, which has no savepoints, stays so on a program's connection, and Spark always. */
        NONE,
        OWN,
        SAVEPOINT
    }

    private final Connection connection;
    private final Product product;
    private final boolean writes;

    /** Statements that put the connection's settings back. */
    private final List<String> resets = new ArrayList<>();

    private Scope scope = Scope.NONE;
    private boolean wasAutoCommit = true;

    TransactionBounds(Connection connection, Product product, boolean writes) {
        this.connection = connection;
        this.product = product;
        this.writes = writes;
    }

    /** With {@code callers}, the connection is a program's, and may be in a transaction already. */
    void begin(Connector.Options options, boolean callers) throws SQLException {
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

    /** Whether a transaction is open that Hypha began, and not just a savepoint in a program's. */
    boolean isOwn() {
        return scope == Scope.OWN;
    }

    void commit() throws SQLException {
        if (scope == Scope.SAVEPOINT) {
            reset();
            send("RELEASE " + WHOLE);
        } else if (scope == Scope.OWN && product == Product.SQLITE) {
            send("COMMIT");
        } else if (scope == Scope.OWN) {
            connection.commit();
        }
        scope = Scope.NONE;
    }

    /** Rolls back unless it has committed, and restores the settings. Returns whether the connection is still sound. */
    boolean end() {
        try {
            rollBack();
            reset();
            if (connection.getAutoCommit() != wasAutoCommit) {
                connection.setAutoCommit(wasAutoCommit);
            }
            return true;
        } catch (SQLException _) {
            return false;
        }
    }

    private void rollBack() throws SQLException {
        if (scope == Scope.SAVEPOINT) {
            send("ROLLBACK TO " + WHOLE);
            send("RELEASE " + WHOLE);
        } else if (scope == Scope.OWN && product == Product.SQLITE) {
            send("ROLLBACK");
        } else if (scope == Scope.OWN) {
            connection.rollback();
        }
    }

    private void reset() throws SQLException {
        while (!resets.isEmpty()) {
            send(resets.removeLast());
        }
    }

    private String send(String sql) throws SQLException {
        return Connector.text(connection, sql);
    }
}
