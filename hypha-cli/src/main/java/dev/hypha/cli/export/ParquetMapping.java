package dev.hypha.cli.export;

import dev.hypha.cli.format.ParquetLayout;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Writes the SQL that goes with a Parquet export: its mapped graph, and views of the files for DuckDB and Spark. */
final class ParquetMapping {
    private final List<Tables.Table> nodes;
    private final List<Tables.Table> edges;
    private final Map<List<String>, String> nodeTables = new HashMap<>();

    ParquetMapping(Tables tables) {
        nodes = tables.all(true);
        edges = tables.all(false);
        nodes.forEach(table -> nodeTables.put(table.key().labels(), table.name()));
    }

    void write(Path directory, Path destination) throws IOException {
        Function<Tables.Table, String> path = table ->
                destination.resolve(ParquetExport.fileName(table)).toString().replace(File.separatorChar, '/');
        Files.writeString(
                directory.resolve("duckdb.sql"),
                each(table -> "CREATE OR REPLACE VIEW %s AS SELECT * FROM read_parquet('%s')"
                        .formatted(table.name(), path.apply(table).replace("'", "''"))));
        Files.writeString(
                directory.resolve("spark.sql"),
                each(table -> "CREATE OR REPLACE TEMPORARY VIEW %s USING parquet OPTIONS (path '%s')"
                        .formatted(table.name(), path.apply(table).replace("'", "\\'"))));
        Files.writeString(
                directory.resolve("graph.sql"),
                "-- The CREATE TABLE statements are read only when there is no database to ask.\n"
                        + each(ParquetMapping::declaration) + "\nCREATE PROPERTY GRAPH exported"
                        + section("VERTEX", nodes) + section("EDGE", edges) + ";\n");
    }

    private String each(Function<Tables.Table, String> statement) {
        return Stream.concat(nodes.stream(), edges.stream())
                .map(table -> statement.apply(table) + ";\n")
                .collect(Collectors.joining());
    }

    /** A mapped graph has no lists. */
    private static List<ParquetColumn> mapped(Tables.Table table) {
        return ParquetColumn.of(table).stream().filter(column -> !column.list()).toList();
    }

    private static String declaration(Tables.Table table) {
        return Stream.concat(
                        ParquetExport.idColumns(table).stream().map(name -> name + " BIGINT NOT NULL"),
                        mapped(table).stream().map(column -> quoted(column.name()) + " " + column.sqlType()))
                .collect(Collectors.joining(", ", "CREATE TABLE " + table.name() + " (", ")"));
    }

    private String section(String kind, List<Tables.Table> tables) {
        return tables.isEmpty()
                ? ""
                : tables.stream().map(this::element).collect(Collectors.joining(",", "\n  " + kind + " TABLES (", ")"));
    }

    private String element(Tables.Table table) {
        StringBuilder text = new StringBuilder("\n    " + table.name() + " KEY (" + ParquetLayout.ID + ")");
        if (!table.key().nodes()) {
            text.append(end("SOURCE", ParquetLayout.START, table.key().ends().getFirst()));
            text.append(end("DESTINATION", ParquetLayout.END, table.key().ends().getLast()));
        }
        text.append("\n     ");
        table.key().labels().forEach(label -> text.append(" LABEL ").append(quoted(label)));
        List<String> properties = mapped(table).stream()
                .map(column -> quoted(column.name())
                        + (column.name().equals(column.key()) ? "" : " AS " + quoted(column.key())))
                .toList();
        return text + (properties.isEmpty() ? " NO PROPERTIES" : " PROPERTIES (" + String.join(", ", properties) + ")");
    }

    private String end(String side, String column, List<String> labels) {
        return "\n      %s KEY (%s) REFERENCES %s (%s) RELY"
                .formatted(side, column, nodeTables.get(labels), ParquetLayout.ID);
    }

    private static String quoted(String name) {
        return '"' + name.replace("\"", "\"\"") + '"';
    }
}
