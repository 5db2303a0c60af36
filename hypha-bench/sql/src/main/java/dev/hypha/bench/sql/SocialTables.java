package dev.hypha.bench.sql;

import dev.hypha.bench.DataFile;
import dev.hypha.sql.SqlDialect;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.postgresql.PGConnection;

/** The benchmark's graph as a table for each file, with the keys {@code id}, or {@code src} and {@code dst}. */
public record SocialTables(List<DataFile> files, SqlDialect dialect) {
    public static String table(DataFile file) {
        return file.name().toLowerCase(Locale.ROOT);
    }

    /** The columns of a CREATE TABLE. */
    public String columns(DataFile file) {
        List<String> columns =
                new ArrayList<>(file.holdsNodes() ? List.of() : List.of("src BIGINT NOT NULL", "dst BIGINT NOT NULL"));
        boolean spark = dialect == SqlDialect.SPARK;
        for (DataFile.Column column : file.columns()) {
            String type = switch (column.type()) {
                case "long" -> column.name().equals("id") ? "BIGINT NOT NULL" : "BIGINT";
                case "double" -> spark ? "DOUBLE" : "DOUBLE PRECISION";
                case "date" -> "DATE";
                default -> spark ? "STRING" : "TEXT";
            };
            columns.add((spark ? column.name() : '"' + column.name() + '"') + " " + type);
        }
        return String.join(", ", columns);
    }

    public String declarations() {
        return files.stream()
                .map(file -> "CREATE TABLE " + table(file) + " (" + columns(file) + ");\n")
                .collect(Collectors.joining());
    }

    /** RELY tells the translator what the hand-written queries know too: that each edge has its nodes. */
    public String definition() {
        List<String> nodes = new ArrayList<>();
        List<String> edges = new ArrayList<>();
        for (DataFile file : files) {
            if (file.holdsNodes()) {
                nodes.add(table(file) + " KEY (id) LABEL " + file.name());
            } else {
                edges.add(String.format(
                        "%s KEY (src, dst) SOURCE KEY (src) REFERENCES %s (id) RELY"
                                + " DESTINATION KEY (dst) REFERENCES %s (id) RELY LABEL %s",
                        table(file),
                        file.ends().getFirst().toLowerCase(Locale.ROOT),
                        file.ends().getLast().toLowerCase(Locale.ROOT),
                        file.name()));
            }
        }
        return "CREATE PROPERTY GRAPH social VERTEX TABLES (" + String.join(", ", nodes) + ") EDGE TABLES ("
                + String.join(", ", edges) + ")";
    }

    /** Fills the tables of PostgreSQL or DuckDB, which must be able to read the files. */
    void load(Connection connection) throws SQLException {
        boolean postgresql = dialect == SqlDialect.POSTGRESQL;
        try (Statement statement = connection.createStatement()) {
            for (DataFile file : files) {
                String table = table(file);
                statement.execute("CREATE TABLE " + table + " (" + columns(file) + ", PRIMARY KEY ("
                        + (file.holdsNodes() ? "id" : "src, dst") + "))");
                if (postgresql) {
                    copy(connection, file);
                } else {
                    statement.execute("COPY " + table + " FROM '"
                            + file.path().toString().replace("'", "''") + "' (FORMAT csv, HEADER)");
                }
                if (postgresql && !file.holdsNodes()) {
                    statement.execute("CREATE INDEX ON " + table + " (dst, src)");
                }
            }
            statement.execute(postgresql ? "VACUUM ANALYZE" : "ANALYZE");
        }
    }

    private static void copy(Connection connection, DataFile file) throws SQLException {
        try (Reader rows = Files.newBufferedReader(file.path())) {
            connection
                    .unwrap(PGConnection.class)
                    .getCopyAPI()
                    .copyIn("COPY " + table(file) + " FROM STDIN (FORMAT csv, HEADER)", rows);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
