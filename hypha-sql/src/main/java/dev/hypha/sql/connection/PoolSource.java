package dev.hypha.sql.connection;

import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;

/** Borrows from a program's data source, which does any pooling. */
record PoolSource(DataSource pool) implements ConnectionSource {
    @Override
    public Connection take() throws SQLException {
        return pool.getConnection();
    }

    @Override
    public void giveBack(Connection connection, boolean sound) throws SQLException {
        connection.close();
    }

    @Override
    public void close() {}
}
