package dev.hypha.sql.connection;

import dev.hypha.sql.model.Product;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The queries that one transaction has open. One thread opens and reads them, and any may cancel or close them. */
final class Cursors {
    private static final int FETCH_SIZE = 4096;

    private final Connection connection;
    private final Product product;
    private final IdentityHashMap<ResultSet, Statement> statements = new IdentityHashMap<>();
    private volatile @Nullable Statement latest;

    Cursors(Connection connection, Product product) {
        this.connection = connection;
        this.product = product;
    }

    /** For Spark, the values must be in the text. */
    ResultSet open(String sql, List<?> values) throws SQLException {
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
                statements.put(rows, statement);
            }
            return rows;
        } catch (SQLException e) {
            discard(statement);
            throw e;
        }
    }

    static void bind(PreparedStatement statement, @Nullable Object[] values) throws SQLException {
        for (int i = 0; i < values.length; i++) {
            statement.setObject(i + 1, values[i]);
        }
    }

    /** Cancels a query or, for null, the one that was begun last. */
    void interrupt(@Nullable Statement query) {
        Statement running = query == null ? latest : query;
        try {
            if (running != null && !running.isClosed() && !(product == Product.POSTGRESQL && cancelsInPostgresql())) {
                running.cancel();
            }
        } catch (SQLException _) {
            // A query that cannot be cancelled runs to its end.
        }
    }

    /** The driver's {@code Statement.cancel} does nothing while it fetches further rows, but this call does. */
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

    synchronized void close(ResultSet rows) {
        Statement statement = statements.remove(rows);
        if (statement != null) {
            discard(statement);
        }
    }

    synchronized void closeAll() {
        statements.values().forEach(Cursors::discard);
        statements.clear();
    }

    private static void discard(Statement statement) {
        try {
            statement.close();
        } catch (SQLException _) {
            // Closing repeats the failure of its last step, which has been dealt with.
        }
    }
}
