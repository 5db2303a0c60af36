package dev.hypha.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where a command's statements come from. */
final class StatementOptions {
    @Option(
            names = {"-f", "--file"},
            paramLabel = "FILE",
            description = "Read the statements from a file, or with - from standard input.")
    @Nullable
    String file;

    /** {@code argument} is the text that was given on the command line, if any was. */
    String text(@Nullable String argument, Terminal terminal) {
        if (argument != null && file == null) {
            return argument;
        } else if (argument != null || file == null) {
            throw new CommandFailure(
                    "Give the database and then either a statement in quotes, or -f FILE, or -f - for standard input");
        }
        return terminal.read(file);
    }
}
