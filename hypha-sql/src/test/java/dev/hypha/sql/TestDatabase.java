package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Result;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Collectors;

/** The real databases that the tests run on. */
enum TestDatabase {
    SQLITE,
    POSTGRESQL,
    DUCKDB;

    /** The URL of a new, empty database or schema, which any number of connections can reach. */
    String newUrl(Path directory) {
        Path file = directory.resolve(UUID.randomUUID() + ".db");
        return switch (this) {
            case SQLITE -> "jdbc:sqlite:" + file + "?synchronous=OFF";
            case POSTGRESQL -> Postgres.newUrl();
            case DUCKDB -> "jdbc:duckdb:" + file;
        };
    }

    /** The same database through Hypha's driver. */
    static String wrapped(String url) {
        return url.replace("jdbc:", "jdbc:hypha:");
    }

    static void execute(Connection connection, String... statements) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            for (String sql : statements) {
                statement.execute(sql);
            }
        }
    }

    /** Each row as its values' text, with bars between them. With values, the statement is a prepared one. */
    static List<String> rows(Connection connection, String sql, Object... values) throws SQLException {
        if (values.length == 0) {
            try (Statement statement = connection.createStatement()) {
                return rows(statement.executeQuery(sql));
            }
        }
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            for (int i = 0; i < values.length; i++) {
                statement.setObject(i + 1, values[i]);
            }
            return rows(statement.executeQuery());
        }
    }

    static List<String> rows(ResultSet result) throws SQLException {
        List<String> rows = new ArrayList<>();
        while (result.next()) {
            StringJoiner row = new StringJoiner("|");
            for (int column = 1; column <= result.getMetaData().getColumnCount(); column++) {
                row.add(result.getString(column));
            }
            rows.add(row.toString());
        }
        return rows;
    }

    static List<String> rows(Database graph, String cypher) {
        return rows(graph.query(cypher));
    }

    static List<String> rows(Result result) {
        return result.stream()
                .map(row -> row.values().stream().map(Hypha::format).collect(Collectors.joining("|")))
                .toList();
    }
}
