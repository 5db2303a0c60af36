package dev.hypha.cli;

import dev.hypha.core.load.TextFiles;
import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;

/**
 * The streams of one run.
 *
 * @param interactive whether a person is watching, so that a line of progress may be redrawn
 */
record Terminal(InputStream in, Writer out, PrintWriter err, boolean interactive) {
    /** Whether a person both types the input and sees the output. */
    boolean hasKeyboard() {
        Console console = in.equals(System.in) ? System.console() : null;
        return console != null && console.isTerminal();
    }

    /** The text of a file or, for {@code -}, of standard input. */
    String read(String file) {
        try (InputStream source = file.equals("-") ? in : Files.newInputStream(Databases.path(file))) {
            return TextFiles.decode(source).readAllAsString();
        } catch (IOException e) {
            throw new CommandFailure(
                    "Cannot read " + (file.equals("-") ? "standard input" : file) + ": " + TextFiles.explain(e), e);
        }
    }
}
