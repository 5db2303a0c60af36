package dev.hypha.cli;

import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.cli.shell.Editor;
import dev.hypha.cli.shell.Syntax;
import dev.hypha.core.load.TextFiles;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hypha shell}. */
@Command(
        name = "shell",
        sortOptions = false,
        customSynopsis = "hypha shell DB [OPTION]...",
        description = "Type Cypher, with completion and history. In a pipe it runs what it reads, up to a failure.",
        footerHeading = "%nExamples:%n",
        footer = {"  hypha shell metro", "  echo ':schema' | hypha shell metro"})
final class ShellCommand implements Runnable {
    private static final String ROLLED_BACK = "The transaction had no :commit, so it was rolled back";

    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = Databases.DESCRIPTION)
    String database = "";

    @Mixin
    final ParameterOptions parameters = new ParameterOptions();

    @Mixin
    final Printer printer;

    @Mixin
    final Databases databases;

    @Mixin
    final LimitOptions limits = new LimitOptions();

    ShellCommand(Terminal terminal) {
        this.terminal = terminal;
        this.printer = new Printer(terminal);
        this.databases = new Databases(terminal);
    }

    @Override
    public void run() {
        Map<String, @Nullable Object> values = parameters.values();
        boolean typed = terminal.hasKeyboard();
        databases.use(database, limits.settings(), target -> {
            try (Session session = new Session(target, terminal, printer, values, typed)) {
                if (typed) {
                    converse(session);
                } else {
                    follow(session);
                }
            } catch (IOException e) {
                throw new CommandFailure("Cannot read standard input: " + TextFiles.explain(e), e);
            }
            return target;
        });
    }

    private void converse(Session session) throws IOException {
        try (Editor editor = new Editor(session, session::interrupt)) {
            printer.width = editor::width;
            terminal.err().println("Hypha " + Hypha.version() + ". End a statement with a semicolon. :help says more.");
            while (!session.hasEnded()) {
                String input = editor.read(session.inTransaction() ? "hypha*> " : "hypha> ");
                if (input == null) {
                    break;
                }
                try {
                    printer.startAfresh();
                    session.run(input);
                } catch (HyphaException | CommandFailure e) {
                    terminal.err().println(Failures.describe(e));
                }
            }
            if (session.inTransaction()) {
                terminal.err().println(ROLLED_BACK);
            }
        }
    }

    /** Runs each statement as soon as it has arrived, so that another program can wait for its answer. */
    private void follow(Session session) throws IOException {
        BufferedReader lines = new BufferedReader(TextFiles.decode(terminal.in()));
        StringBuilder input = new StringBuilder();
        int first = 1;
        int count = 0;
        // Only a semicolon can end a statement, so a long one is not scanned again for each of its lines.
        boolean inStatement = false;
        while (!session.hasEnded()) {
            String line = lines.readLine();
            count++;
            input.append(line == null ? "" : line + "\n");
            if (line == null || ((!inStatement || line.contains(";")) && Syntax.isComplete(input.toString()))) {
                run(session, input.toString(), first);
                input.setLength(0);
                first = count + 1;
                inStatement = false;
            } else {
                inStatement = inStatement
                        || Character.isLetter(input.toString().stripLeading().charAt(0));
            }
            if (line == null) {
                break;
            }
        }
        if (session.inTransaction()) {
            throw new CommandFailure(ROLLED_BACK);
        }
        printer.finish();
    }

    private static void run(Session session, String input, int line) {
        try {
            session.run(input);
        } catch (HyphaException | CommandFailure e) {
            throw new CommandFailure(
                    Failures.describe(e) + "\nThe statement begins on line " + line + " of the input", e);
        }
    }
}
