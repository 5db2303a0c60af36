package dev.hypha.cli;

import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Collectors;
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
            "  hypha import metro examples/metro/*.csv",
            "  hypha query metro 'MATCH (s:Station) RETURN s.name LIMIT 3'",
            "  hypha query --help"
        })
public final class Main {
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
            return new CommandLine(new Main())
                    .addSubcommand(new ImportCommand(terminal))
                    .addSubcommand(new QueryCommand(terminal))
                    .addSubcommand(new ServeCommand(terminal))
                    .addSubcommand(new TranslateCommand(terminal))
                    .addSubcommand(new SqlCommand(terminal))
                    .addSubcommand(new CheckCommand(terminal))
                    .addSubcommand(new BackupCommand(terminal))
                    .setOut(new PrintWriter(terminal.out()))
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
        err.println(
                switch (failure) {
                    case HyphaException known -> known.code() + ": " + known.getMessage();
                    case CommandFailure known -> known.getMessage();
                    case UncheckedIOException unwritten ->
                        "Cannot write the output: "
                                + Objects.requireNonNull(unwritten.getCause()).getMessage();
                    case OutOfMemoryError _ ->
                        "Hypha ran out of memory. Give it more with, for example, HYPHA_JAVA_OPTS=-Xmx8g";
                    default ->
                        "This is a fault in Hypha: " + failure
                                + Arrays.stream(failure.getStackTrace())
                                        .limit(1)
                                        .map(place -> " in " + place)
                                        .collect(Collectors.joining());
                });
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
