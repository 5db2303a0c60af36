package dev.hypha.sql.text;

import dev.hypha.sql.connection.Connector;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Cuts a script into statements, for a caller that wants each one's result. */
public final class SqlScript {
    private SqlScript() {}

    /** By the rules of the database that a connection leads to. */
    public static List<String> split(Connection connection, String script) throws SQLException {
        return SqlLexer.statements(Connector.productOf(connection), script).stream()
                .map(tokens -> script.substring(
                        tokens.getFirst().start(), tokens.getLast().end()))
                .toList();
    }
}
