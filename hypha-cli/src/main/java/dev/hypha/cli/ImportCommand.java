package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Import;
import dev.hypha.ImportSummary;
import dev.hypha.Settings;
import dev.hypha.cli.export.ExportFormat;
import dev.hypha.cli.export.GraphSource;
import dev.hypha.cypher.Cypher;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Stack;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hypha import}. */
@Command(
        name = "import",
        sortOptions = false,
        customSynopsis = "hypha import DB [OPTION]... [FILE]...",
        description = "Add CSV, JSON Lines, GraphML or Parquet files to a database, all or nothing. It says which keys"
                + " and types it chose.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha import social --nodes=Person=examples/social/people.csv \\",
            "    --relationships=KNOWS=examples/social/knows.csv",
            "  hypha import metro examples/metro/*.csv"
        })
final class ImportCommand implements Runnable {
    private static final String DATA_FILE = "(?is)[^._].*\\.(csv|tsv|psv|jsonl?|ndjson|graphml|parquet)(\\.gz)?";

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = Databases.DESCRIPTION)
    String database = "";

    @Parameters(
            index = "1..*",
            paramLabel = "FILE",
            description = "A file whose content shows what it holds, a directory of such files, a .cypher script, or -"
                    + " for standard input.")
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

    @Option(
            names = "--skip-bad-rows",
            arity = "0..1",
            paramLabel = "FILE",
            preprocessor = OnlyAttached.class,
            description = "Carry on, and write such rows to a file. Default: " + RejectedRows.DEFAULT_FILE)
    @Nullable
    String rejectedFile;

    @Mixin
    final ReadingOptions reading = new ReadingOptions();

    @Mixin
    final Databases databases;

    /** The scripts that came with directories of files. */
    private final List<String> schemas = new ArrayList<>();

    ImportCommand(Terminal terminal) {
        this.databases = new Databases(terminal);
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (files.isEmpty() && nodes.isEmpty() && relationships.isEmpty()) {
            throw new CommandFailure("There is nothing to import: name the database first, and then at least one file");
        } else if (!Databases.isUrl(database)
                && database.matches("(?s)(.*[/\\\\])?" + DATA_FILE)
                && Files.isRegularFile(Databases.path(database))) {
            throw new CommandFailure("Name the database before the files, as in: hypha import mygraph " + database);
        }
        long start = System.nanoTime();
        ImportSummary summary = files.stream().anyMatch(ImportCommand::isScript) ? runScripts() : load();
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

    private static boolean isScript(String file) {
        return ExportFormat.of(file) == ExportFormat.CYPHER;
    }

    private ImportSummary runScripts() {
        if (!nodes.isEmpty() || !relationships.isEmpty() || !files.stream().allMatch(ImportCommand::isScript)) {
            throw new CommandFailure("A script commits as it goes, so import it apart from other files. For an export's"
                    + " directory, give the directory itself");
        }
        List<String> scripts = files.stream().map(terminal::read).toList();
        return databases.use(database, Settings.defaults(), target -> {
            ImportSummary before = size(target);
            scripts.forEach(script -> target.script(script, Map.of(), result -> result.forEach(_ -> {})));
            ImportSummary after = size(target);
            return new ImportSummary(
                    after.nodes() - before.nodes(), after.relationships() - before.relationships(), List.of());
        });
    }

    /** It is asked as a writer, since a graph in an SQL database is made by the first write. */
    private static ImportSummary size(Database target) {
        return target.write(transaction -> {
            GraphSource graph = new GraphSource(transaction);
            return new ImportSummary(graph.nodeCount(), graph.relationshipCount(), List.of());
        });
    }

    private ImportSummary load() {
        Import request = request();
        return databases.use(database, Settings.defaults(), target -> {
            ImportSummary summary;
            try (RejectedRows rejected = new RejectedRows(
                    rejectedFile == null || rejectedFile.isEmpty() ? RejectedRows.DEFAULT_FILE : rejectedFile)) {
                try (ProgressLine progress = new ProgressLine(terminal)) {
                    Import watched = request.onProgress(progress).onNote(progress::note);
                    summary = target.load(rejectedFile == null ? watched : watched.skipBadRows(rejected));
                }
                rejected.report(terminal);
            }
            Schemas.apply(schemas, target, terminal);
            return summary;
        });
    }

    private Import request() {
        Import request = reading.request().standardInput(terminal.in());
        for (String argument : nodes) {
            Named named = Named.parse(argument);
            List<String> labels = Stream.of(named.name.split(":", -1))
                    .filter(label -> !label.isEmpty())
                    .toList();
            for (Path file : expand(named.file)) {
                request = request.nodes(labels, file);
            }
        }
        for (String argument : relationships) {
            Named named = Named.parse(argument);
            for (Path file : expand(named.file)) {
                request = named.name.isEmpty() ? request.relationships(file) : request.relationships(named.name, file);
            }
        }
        for (String argument : files) {
            for (Path file : expand(Databases.path(argument))) {
                request = request.file(file);
            }
        }
        return request;
    }

    /** A file, or the data files of a directory. */
    private List<Path> expand(Path path) {
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> found = Stream.of(Objects.requireNonNullElse(path.toFile().list(), new String[0]))
                .filter(name -> name.matches(DATA_FILE))
                .sorted()
                .map(path::resolve)
                .toList();
        Path schema = path.resolve(ExportFormat.SCHEMA_FILE);
        if (Files.exists(schema)) {
            Cypher.split(terminal.read(schema.toString())).forEach(piece -> schemas.add(piece.text()));
        } else if (found.isEmpty()) {
            throw new CommandFailure(path + " has no CSV, JSON Lines, GraphML or Parquet files");
        }
        return found;
    }

    /** {@code NAME=FILE}, or just {@code FILE} with an empty name. */
    private record Named(String name, Path file) {
        static Named parse(String argument) {
            int sign = new File(argument).exists() ? -1 : argument.indexOf('=');
            return new Named(argument.substring(0, Math.max(sign, 0)), Databases.path(argument.substring(sign + 1)));
        }
    }

    /** Takes an option's value only after an equals sign, so that the input file after it is not taken for that. */
    static final class OnlyAttached implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // The interface has a Stack.
        public boolean preprocess(Stack<String> rest, CommandSpec command, ArgSpec option, Map<String, Object> info) {
            if (" ".equals(info.get("separator"))) {
                rest.push(RejectedRows.DEFAULT_FILE);
            }
            return false;
        }
    }
}
