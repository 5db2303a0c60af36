package dev.hypha.cli;

import dev.hypha.Import;
import dev.hypha.ImportSummary;
import dev.hypha.Settings;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hypha import}. */
@Command(
        name = "import",
        sortOptions = false,
        customSynopsis = "hypha import DB [OPTION]... [FILE]...",
        description = "Add CSV files with neo4j-admin or Neptune headers to a database, all or nothing.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha import metro examples/metro/*.csv",
            "  hypha import social --id-type=integer --nodes=Person=people.csv \\",
            "    --nodes=Post:Message=posts.csv --relationships=WROTE=wrote.csv"
        })
final class ImportCommand implements Runnable {
    /** How ids are stored. */
    enum IdType {
        STRING,
        INTEGER
    }

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = Databases.DESCRIPTION)
    String database = "";

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "A file whose header says whether it holds nodes or relationships.")
    List<String> files = new ArrayList<>();

    @Option(
            names = "--nodes",
            paramLabel = "[LABEL[:LABEL]=]FILE",
            description = "A file of nodes, and labels for all of them.")
    List<String> nodes = new ArrayList<>();

    @Option(
            names = "--relationships",
            paramLabel = "[TYPE=]FILE",
            description = "A file of relationships, and the type of those that give none.")
    List<String> relationships = new ArrayList<>();

    @Option(names = "--id-type", paramLabel = "TYPE", description = "string (the default) or integer.")
    IdType idType = IdType.STRING;

    @Option(
            names = "--delimiter",
            paramLabel = "CHAR",
            description = "Between fields. Default: the header's , | ; or tab.")
    @Nullable
    String delimiter;

    @Option(
            names = "--array-delimiter",
            paramLabel = "CHAR",
            description = "Between array elements, and labels. Default: ;")
    String arrayDelimiter = ";";

    @Mixin
    final Databases databases;

    ImportCommand(Terminal terminal) {
        this.databases = new Databases(terminal);
        this.terminal = terminal;
    }

    @Override
    public void run() {
        Import request = request();
        long start = System.nanoTime();
        ImportSummary summary = databases.use(database, Settings.defaults(), target -> {
            try (ProgressLine progress = new ProgressLine(terminal)) {
                return target.load(request.onProgress(progress));
            }
        });
        terminal.err()
                .printf(
                        Locale.ROOT,
                        "Imported %s in %.1f s%n",
                        ProgressLine.counts(summary.nodes(), summary.relationships()),
                        (System.nanoTime() - start) / 1e9);
        if (!summary.indexes().isEmpty()) {
            terminal.err().println("Indexed " + String.join(", ", summary.indexes()));
        }
    }

    private Import request() {
        if (files.isEmpty() && nodes.isEmpty() && relationships.isEmpty()) {
            throw new CommandFailure("There is nothing to import: name the database first, and then at least one file");
        }
        Import request = Import.files().arraySeparator(character(arrayDelimiter));
        request = idType == IdType.INTEGER ? request.integerIds() : request;
        request = delimiter == null ? request : request.separator(character(delimiter));
        for (String argument : nodes) {
            Named named = Named.parse(argument);
            request = request.nodes(
                    Stream.of(named.name.split(":", -1))
                            .filter(label -> !label.isEmpty())
                            .toList(),
                    named.file);
        }
        for (String argument : relationships) {
            Named named = Named.parse(argument);
            request = named.name.isEmpty()
                    ? request.relationships(named.file)
                    : request.relationships(named.name, named.file);
        }
        for (String file : files) {
            request = request.file(Databases.path(file));
        }
        return request;
    }

    private static char character(String text) {
        if (text.equalsIgnoreCase("tab") || text.equals("\\t")) {
            return '\t';
        } else if (text.length() != 1) {
            throw new CommandFailure("A delimiter is one character, or the word tab, not '" + text + "'");
        }
        return text.charAt(0);
    }

    /** {@code NAME=FILE}, or just {@code FILE} with an empty name. */
    private record Named(String name, Path file) {
        static Named parse(String argument) {
            int sign = Files.exists(Databases.path(argument)) ? -1 : argument.indexOf('=');
            return new Named(argument.substring(0, Math.max(sign, 0)), Databases.path(argument.substring(sign + 1)));
        }
    }
}
