package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.core.load.TextFiles;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code hypha query}. */
@Command(
        name = "query",
        sortOptions = false,
        customSynopsis = "hypha query DB (CYPHER | -f FILE) [OPTION]...",
        description = "Run one Cypher statement, or several with semicolons between them.",
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha query :memory: -f examples/quickstart.cypher",
            "  hypha query metro 'MATCH (s:Station {id: $id}) RETURN s' \\",
            "    --param \"id='dock'\" --format json"
        })
final class QueryCommand implements Runnable {
    /** The ways to print rows. */
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    private final Terminal terminal;
    private boolean printedAnything;

    @Parameters(index = "0", paramLabel = "DB", description = Databases.DESCRIPTION)
    String database = "";

    @Parameters(index = "1", arity = "0..1", paramLabel = "CYPHER", description = "The statements.")
    @Nullable
    String cypher;

    @Option(
            names = {"-f", "--file"},
            paramLabel = "FILE",
            description = "Read the statements from a file, or with - from standard input.")
    @Nullable
    String file;

    @Option(
            names = "--param",
            paramLabel = "NAME=LITERAL",
            description = "A parameter in Cypher's syntax, such as n=13 or \"name='Ada'\".")
    List<String> parameters = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    Format format = Format.TABLE;

    QueryCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        String script = script();
        Map<String, @Nullable Object> values = parseParameters();
        try (Database target = Databases.open(database)) {
            target.script(script, values, result -> writing(() -> print(result)));
        }
        if (format == Format.JSON && !printedAnything) {
            writing(() -> terminal.out().write("[]\n"));
        }
    }

    private String script() {
        if (cypher != null && file == null) {
            return cypher;
        } else if (cypher != null || file == null) {
            throw new CommandFailure(
                    "Give the database and then either a statement in quotes, or -f FILE, or -f - for standard input");
        }
        try (InputStream in = file.equals("-") ? terminal.in() : Files.newInputStream(Databases.path(file))) {
            return TextFiles.decode(in).readAllAsString();
        } catch (IOException e) {
            throw new CommandFailure(
                    "Cannot read " + (file.equals("-") ? "standard input" : file) + ": " + TextFiles.explain(e), e);
        }
    }

    private Map<String, @Nullable Object> parseParameters() {
        Map<String, @Nullable Object> values = new HashMap<>();
        for (String parameter : parameters) {
            int sign = parameter.indexOf('=');
            if (sign < 1) {
                throw new CommandFailure("--param needs NAME=LITERAL, such as n=13, not " + parameter);
            }
            String name = parameter.substring(0, sign).strip();
            try {
                values.put(name, Hypha.parseLiteral(parameter.substring(sign + 1)));
            } catch (HyphaException e) {
                throw new CommandFailure(
                        "--param " + name + " is not a Cypher literal: " + e.getMessage()
                                + "\nA string needs quotes that the shell leaves in place, as in --param \"" + name
                                + "='text'\"",
                        e);
            }
        }
        return values;
    }

    private void print(Result result) throws IOException {
        result.warnings().forEach(terminal.err()::println);
        if (!result.columns().isEmpty() && !result.isExplanation()) {
            separate();
            switch (format) {
                case TABLE -> TableOutput.write(result, terminal.out());
                case JSON -> JsonOutput.write(result, terminal.out());
                case CSV -> CsvOutput.write(result, terminal.out());
            }
        }
        Optional<String> plan = result.plan().map(String::stripTrailing);
        if (plan.isPresent() && (result.isExplanation() || format == Format.TABLE)) {
            separate();
            terminal.out().write(plan.get() + "\n");
        } else {
            plan.ifPresent(terminal.err()::println);
        }
        terminal.out().flush();
        if (!result.changes().isEmpty()) {
            terminal.err().println(result.changes());
        }
    }

    private void separate() throws IOException {
        if (printedAnything && format != Format.JSON) {
            terminal.out().write('\n');
        }
        printedAnything = true;
    }

    private void writing(Output output) {
        try {
            output.write();
            terminal.out().flush();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Output {
        void write() throws IOException;
    }
}
