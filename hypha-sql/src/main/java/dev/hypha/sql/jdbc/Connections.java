package dev.hypha.sql.jdbc;

import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.sql.connection.Urls;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Properties;
import java.util.regex.Pattern;

/** Makes the connection that a URL asks for. */
public final class Connections {
    public static final String PREFIX = "jdbc:hypha:";

    /** Another driver's name. One letter before a colon is a drive on Windows. */
    private static final Pattern SCHEME = Pattern.compile("[a-z][a-z\\d]+:");

    private Connections() {}

    /** Hypha's major version for 0, and its minor one for 1. */
    public static int version(int part) {
        return Integer.parseInt(Hypha.version().split("\\D", -1)[part]);
    }

    public static Connection open(String url, Properties properties) throws SQLException {
        String target = url.substring(PREFIX.length());
        try {
            return SCHEME.matcher(target).lookingAt()
                    ? WrappedConnection.of(Urls.connect("jdbc:" + target, properties))
                    : NativeConnection.open(url, target);
        } catch (HyphaException | CypherException e) {
            throw JdbcErrors.of(e);
        }
    }
}
