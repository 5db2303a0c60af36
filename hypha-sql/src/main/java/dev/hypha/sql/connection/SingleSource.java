package dev.hypha.sql.connection;

import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;

/** One connection that transactions take turns on: a program's own, or the only one to a database in memory. */
final class SingleSource implements ConnectionSource {
    private final Connection connection;
    private final boolean owned;
    private final Permit permit;

    SingleSource(Connection connection, boolean owned, Duration wait) {
        this.connection = connection;
        this.owned = owned;
        this.permit = new Permit(wait, "Another transaction still had the only connection");
    }

    @Override
    public Connection take() {
        permit.take();
        return connection;
    }

    @Override
    public void giveBack(Connection same, boolean sound) {
        permit.release();
    }

    @Override
    public void close() throws SQLException {
        if (owned) {
            connection.close();
        }
    }
}
