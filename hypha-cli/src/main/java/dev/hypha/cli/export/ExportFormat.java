package dev.hypha.cli.export;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a graph can be exported as. */
public enum ExportFormat {
    CYPHER("cypher", "cql"),
    CSV("csv"),
    JSONL("jsonl", "ndjson", "json"),
    GRAPHML("graphml", "xml"),
    PARQUET("parquet"),
    DATABASE;

    /** In a directory of files, the indexes, constraints and tables. */
    public static final String SCHEMA_FILE = "schema.cypher";

    private final String endings;

    ExportFormat(String... endings) {
        this.endings = String.join("|", endings);
    }

    /** The format that a name's ending shows, or else {@link #DATABASE}. */
    public static ExportFormat of(String name) {
        for (ExportFormat format : values()) {
            if (format != DATABASE
                    && name.toLowerCase(Locale.ROOT).matches("(?s).*\\.(" + format.endings + ")(\\.gz)?/?")) {
                return format;
            }
        }
        return DATABASE;
    }

    public boolean isOneFile() {
        return this == CYPHER || this == JSONL || this == GRAPHML;
    }

    public void writeFile(GraphSource graph, Writer out) throws IOException {
        switch (this) {
            case CYPHER -> new CypherExport(graph, out).write();
            case JSONL -> JsonLinesExport.write(graph, out);
            case GRAPHML -> GraphMlExport.write(graph, out);
            default -> throw new IllegalStateException(this + " is not one file");
        }
    }

    /** {@code destination} is where the directory will be once it is complete. */
    public void writeDirectory(GraphSource graph, Path directory, Path destination) throws IOException {
        switch (this) {
            case CSV -> CsvExport.write(graph, directory);
            case PARQUET -> ParquetExport.write(graph, directory, destination);
            default -> throw new IllegalStateException(this + " is not a directory of files");
        }
        List<String> schema = graph.schema();
        Files.writeString(
                directory.resolve(SCHEMA_FILE),
                schema.stream().map(statement -> statement + ";\n").collect(Collectors.joining()));
    }
}
