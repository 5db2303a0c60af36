package dev.hypha.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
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

    Printer(Terminal terminal) {
        this.terminal = terminal;
    }

    void print(Rows rows) {
        writing(() -> {
            switch (format) {
                case TABLE -> TableOutput.write(rows, terminal.out());
                case JSON -> JsonOutput.write(rows, terminal.out());
                case CSV -> CsvOutput.write(rows, terminal.out());
            }
        });
    }

    void print(String text) {
        writing(() -> terminal.out().write(text + "\n"));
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
