package dev.hypha.cli;

import dev.hypha.Result;
import dev.hypha.Warning;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.IntSupplier;
import picocli.CommandLine.Option;

/** Prints the results of one command's statements, in the format that its option names. */
final class Printer {
    /** The ways to print rows. */
    enum Format {
        TABLE,
        JSON,
        CSV
    }

    private final Terminal terminal;
    private boolean printedAnything;

    @Option(names = "--format", paramLabel = "FORMAT", description = "table (the default), json or csv.")
    Format format = Format.TABLE;

    /** The width that a table must fit, or 0 for any. */
    IntSupplier width = () -> 0;

    /** It may throw, to stop the printing. */
    Runnable beforeEachRow = () -> {};

    Printer(Terminal terminal) {
        this.terminal = terminal;
    }

    /** Its rows and its plan, and on standard error its warnings and changes. */
    void print(Result result) {
        List<String> early = warnings(result);
        early.forEach(terminal.err()::println);
        if (!result.columns().isEmpty() && !result.isExplanation()) {
            print(Rows.of(result));
            warnings(result).stream().filter(late -> !early.contains(late)).forEach(terminal.err()::println);
        }
        Optional<String> plan = result.plan().map(String::stripTrailing);
        if (result.isExplanation() || format == Format.TABLE) {
            plan.ifPresent(this::print);
        } else {
            plan.ifPresent(terminal.err()::println);
        }
        if (!result.changes().isEmpty()) {
            terminal.err().println(result.changes());
        }
    }

    private static List<String> warnings(Result result) {
        return result.warnings().stream().map(Warning::toString).toList();
    }

    void print(Rows given) {
        Rows rows = given.watchedBy(beforeEachRow);
        writing(() -> {
            switch (format) {
                case TABLE -> TableOutput.write(rows, terminal.out(), width.getAsInt());
                case JSON -> JsonOutput.write(rows, terminal.out());
                case CSV -> CsvOutput.write(rows, terminal.out());
            }
        });
    }

    void print(String text) {
        writing(() -> terminal.out().write(text + "\n"));
    }

    /** Leaves out the empty line that parts the next result from the last. */
    void startAfresh() {
        printedAnything = false;
    }

    /** JSON is never empty. */
    void finish() {
        if (format == Format.JSON && !printedAnything) {
            print("[]");
        }
    }

    private void writing(Output output) {
        try {
            if (printedAnything && format != Format.JSON) {
                terminal.out().write('\n');
            }
            printedAnything = true;
            try {
                output.write();
            } finally {
                terminal.out().flush();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private interface Output {
        void write() throws IOException;
    }
}
