package dev.hypha.sql.text;

import dev.hypha.sql.connection.Connector;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Cuts a script into statements, for a caller that wants each one's result. */
public final class SqlScript {
    private SqlScript() {}

    /** One statement, and the line on which it begins, from 1. */
    public record Piece(String text, long line) {}

    /** By the rules of the database that a connection leads to. */
    public static List<Piece> split(Connection connection, String script) throws SQLException {
        String text = withLineFeeds(script);
        List<Piece> pieces = new ArrayList<>();
        long line = 1;
        int counted = 0;
        for (List<Token> tokens : SqlLexer.statements(Connector.productOf(connection), text)) {
            int start = tokens.getFirst().start();
            line += text.substring(counted, start)
                    .chars()
                    .filter(c -> c == '\n')
                    .count();
            counted = start;
            pieces.add(new Piece(text.substring(start, tokens.getLast().end()), line));
        }
        return pieces;
    }

    /** If a file's lines end in carriage returns alone, SQLite would take all that follows a comment for part of it. */
    public static String withLineFeeds(String script) {
        return script.contains("\n") ? script : script.replace('\r', '\n');
    }
}
