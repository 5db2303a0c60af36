package dev.hypha.cli;

import dev.hypha.Hypha;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** Chooses a command, and turns each kind of failure into a message and an exit status. */
@Command(
        name = "hypha",
        description = "A Cypher graph database.",
        synopsisSubcommandLabel = "COMMAND",
        versionProvider = Main.Version.class,
        footerHeading = "%nExamples:%n",
        footer = {
            "  hypha import social --nodes=Person=people.csv --relationships=KNOWS=knows.csv",
            "  hypha query social 'MATCH (a)-[:KNOWS]->(b) RETURN a.name, b.name'",
            "  hypha query --help"
        })
public final class Main {
    static final List<String> COMMANDS =
            List.of("import", "query", "shell", "export", "serve", "translate", "sql", "check", "backup");

    private static final int FAILED = 1;
    private static final int MISUSED = 2;

    /** What a shell reports for a program whose reader has gone away. */
    private static final int BROKEN_PIPE = 141;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    @Option(
            names = {"-V", "--version"},
            versionHelp = true,
            description = "Show the version.")
    boolean version;

    private Main() {}

    public static void main(String[] arguments) {
        Terminal terminal = new Terminal(
                System.in,
                new BufferedWriter(writerOf(FileDescriptor.out), 1 << 16),
                new PrintWriter(writerOf(FileDescriptor.err), true),
                Boolean.getBoolean("hypha.interactive"));
        System.exit(run(terminal, arguments));
    }

    private static OutputStreamWriter writerOf(FileDescriptor descriptor) {
        return new OutputStreamWriter(new FileOutputStream(descriptor), StandardCharsets.UTF_8);
    }

    static int run(Terminal terminal, String... arguments) {
        try {
            CommandLine main = new CommandLine(new Main());
            // Reading a command's options takes time, so one that is named spares the others.
            boolean named = arguments.length > 0 && COMMANDS.contains(arguments[0]);
            for (String name : named ? List.of(arguments[0]) : COMMANDS) {
                main.addSubcommand(command(name, terminal));
            }
            return main.setOut(new PrintWriter(terminal.out()))
                    .setErr(terminal.err())
                    .setExpandAtFiles(false)
                    .setCaseInsensitiveEnumValuesAllowed(true)
                    .setParameterExceptionHandler((misuse, _) -> explainMisuse(misuse, terminal.err()))
                    .setExecutionExceptionHandler((failure, _, _) -> explain(failure, terminal.err()))
                    .execute(arguments);
        } catch (OutOfMemoryError | StackOverflowError e) {
            return explain(e, terminal.err());
        }
    }

    private static Runnable command(String name, Terminal terminal) {
        return switch (name) {
            case "import" -> new ImportCommand(terminal);
            case "query" -> new QueryCommand(terminal);
            case "shell" -> new ShellCommand(terminal);
            case "export" -> new ExportCommand(terminal);
            case "serve" -> new ServeCommand(terminal);
            case "translate" -> new TranslateCommand(terminal);
            case "sql" -> new SqlCommand(terminal);
            case "check" -> new CheckCommand(terminal);
            case "backup" -> new BackupCommand(terminal);
            default -> throw new IllegalArgumentException(name);
        };
    }

    private static int explainMisuse(ParameterException misuse, PrintWriter err) {
        CommandLine command = misuse.getCommandLine();
        err.println(misuse.getMessage());
        UnmatchedArgumentException.printSuggestions(misuse, err);
        if (command.getParent() == null) {
            command.usage(err);
        } else {
            err.println("See 'hypha " + command.getCommandName() + " --help'.");
        }
        return MISUSED;
    }

    private static int explain(Throwable failure, PrintWriter err) {
        if (failure instanceof UncheckedIOException
                && String.valueOf(failure.getMessage()).contains("Broken pipe")) {
            return BROKEN_PIPE;
        }
        err.println(Failures.describe(failure));
        return FAILED;
    }

    /** Reads the version only when it is asked for. */
    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            return new String[] {"hypha " + Hypha.version()};
        }
    }
}
