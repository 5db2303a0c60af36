package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Import;
import dev.hypha.Settings;
import dev.hypha.cli.export.ExportFormat;
import dev.hypha.cli.export.GraphSource;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hypha export}. */
@Command(
        name = "export",
        sortOptions = false,
        customSynopsis = "hypha export DB TARGET [OPTION]...",
        description = "Write the whole graph to files, or copy it into another database. DB may be in use.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha export metro metro.graphml",
            "  hypha export metro metro-tables --format parquet",
            "  hypha export metro jdbc:sqlite:copy.db"
        })
final class ExportCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = "The database's directory, or a JDBC URL.")
    String database = "";

    @Parameters(
            index = "1",
            paramLabel = "TARGET",
            description = "A new .cypher, .jsonl or .graphml file, which may end in .gz, or - for standard output; a"
                    + " new directory for CSV or Parquet; or an empty database.")
    String target = "";

    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "cypher, csv, jsonl, graphml, parquet or database. Default: by TARGET's ending.")
    @Nullable
    ExportFormat format;

    @Option(names = "--target-graph", paramLabel = "NAME", description = "With a JDBC URL as TARGET, the graph.")
    @Nullable
    String targetGraph;

    @Mixin
    final Databases databases;

    ExportCommand(Terminal terminal) {
        this.terminal = terminal;
        this.databases = new Databases(terminal);
    }

    @Override
    public void run() {
        ExportFormat chosen = format();
        long start = System.nanoTime();
        String counts = databases.useExisting(
                database,
                source -> source.read(transaction -> {
                    GraphSource graph = new GraphSource(transaction);
                    write(graph, chosen);
                    return ProgressLine.counts(graph.nodeCount(), graph.relationshipCount());
                }));
        terminal.err()
                .printf(
                        Locale.ROOT,
                        "Exported %s %s in %.1f s%n",
                        counts,
                        chosen == ExportFormat.DATABASE
                                ? "to a database"
                                : "as " + chosen.name().toLowerCase(Locale.ROOT),
                        (System.nanoTime() - start) / 1e9);
    }

    private ExportFormat format() {
        boolean url = Databases.isUrl(target);
        ExportFormat chosen = format != null ? format : url ? ExportFormat.DATABASE : ExportFormat.of(target);
        if (url ? chosen != ExportFormat.DATABASE : targetGraph != null) {
            throw new CommandFailure(
                    url ? "A JDBC URL takes no --format" : "--target-graph needs a JDBC URL as TARGET");
        } else if (target.equals("-") && !chosen.isOneFile()) {
            throw new CommandFailure("Standard output takes --format cypher, jsonl or graphml");
        } else if (format == null && !url && chosen == ExportFormat.DATABASE && target.matches("(?s).*\\w\\.\\w+")) {
            throw new CommandFailure("The ending of " + target + " shows no format. End it in .cypher, .csv, .jsonl,"
                    + " .graphml or .parquet, or give --format. For SQLite, write jdbc:sqlite:" + target);
        }
        return chosen;
    }

    private void write(GraphSource graph, ExportFormat chosen) {
        if (chosen == ExportFormat.DATABASE) {
            Databases targets = new Databases(terminal);
            targets.graph = targetGraph;
            targets.use(target, Settings.defaults(), copy -> copy(graph, copy));
        } else if (target.equals("-")) {
            try {
                chosen.writeFile(graph, terminal.out());
                terminal.out().flush();
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        } else if (chosen.isOneFile()) {
            NewFiles.file(Databases.path(target), out -> chosen.writeFile(graph, out));
        } else {
            NewFiles.directory(
                    Databases.path(target),
                    directory -> chosen.writeDirectory(
                            graph,
                            directory,
                            Databases.path(target).toAbsolutePath().normalize()));
        }
    }

    private Database copy(GraphSource graph, Database copy) {
        if (hasNodes(copy)) {
            throw new CommandFailure("The target has nodes already. To add to it, export to a file and import that");
        }
        try (ProgressLine progress = new ProgressLine(terminal)) {
            copy.load(Import.files().graph(graph.transaction()).onProgress(progress));
        }
        Schemas.apply(graph.schema(), copy, terminal);
        return copy;
    }

    /** It is asked as a writer, since a graph in an SQL database is made by the first write. */
    private static boolean hasNodes(Database database) {
        return database.write(transaction -> new GraphSource(transaction).nodeCount() > 0);
    }
}
