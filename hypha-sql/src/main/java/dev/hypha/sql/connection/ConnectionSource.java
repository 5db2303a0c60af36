package dev.hypha.sql.connection;

import java.sql.Connection;
import java.sql.SQLException;

/** Lends out connections, each to one transaction at a time. */
interface ConnectionSource {
    Connection take() throws SQLException;

    /** {@code sound} is false if the connection may still be in a transaction, or is lost. */
    void giveBack(Connection connection, boolean sound) throws SQLException;

    /** Closes the connections that it has made. */
    void close() throws SQLException;
}
