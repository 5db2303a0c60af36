package dev.hypha.sql;

import dev.hypha.sql.jdbc.Connections;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.DriverManager;
import java.sql.DriverPropertyInfo;
import java.sql.SQLException;
import java.sql.SQLFeatureNotSupportedException;
import java.util.Properties;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * The JDBC driver. {@code jdbc:hypha:postgresql://...}, {@code jdbc:hypha:sqlite:...} and {@code jdbc:hypha:duckdb:...}
 * wrap that database's own driver, and add {@code cypher()} to its SQL. {@code jdbc:hypha:DIRECTORY} and {@code
 * jdbc:hypha::memory:} run Cypher on a native database.
 */
public final class HyphaDriver implements Driver {
    static {
        try {
            DriverManager.registerDriver(new HyphaDriver());
        } catch (SQLException e) {
            throw new ExceptionInInitializerError(e);
        }
    }

    /** {@link DriverManager} finds the driver by itself, so only a framework that names its class needs this. */
    public HyphaDriver() {}

    @Override
    public @Nullable Connection connect(String url, @Nullable Properties properties) throws SQLException {
        return acceptsURL(url) ? Connections.open(url, properties == null ? new Properties() : properties) : null;
    }

    @Override
    public boolean acceptsURL(String url) {
        return url.startsWith(Connections.PREFIX);
    }

    @Override
    public DriverPropertyInfo[] getPropertyInfo(String url, Properties properties) {
        return new DriverPropertyInfo[0];
    }

    @Override
    public int getMajorVersion() {
        return Connections.version(0);
    }

    @Override
    public int getMinorVersion() {
        return Connections.version(1);
    }

    @Override
    public boolean jdbcCompliant() {
        return false;
    }

    @Override
    public Logger getParentLogger() throws SQLFeatureNotSupportedException {
        throw new SQLFeatureNotSupportedException("The driver does not log");
    }
}
