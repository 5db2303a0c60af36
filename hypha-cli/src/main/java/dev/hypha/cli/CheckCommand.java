package dev.hypha.cli;

import dev.hypha.Database;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code hypha check}. */
@Command(
        name = "check",
        sortOptions = false,
        customSynopsis = "hypha check DB [OPTION]...",
        description =
                "Verify checksums, relationships, indexes and constraints. It changes nothing, and the database may be in use.",
        footerHeading = "%nExample:%n",
        footer = "  hypha check metro")
final class CheckCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = "The database's directory, or a JDBC URL.")
    String database = "";

    @Mixin
    final Databases databases;

    CheckCommand(Terminal terminal) {
        this.terminal = terminal;
        this.databases = new Databases(terminal);
    }

    @Override
    public void run() {
        List<String> problems = databases.useExisting(database, Database::check);
        if (!problems.isEmpty()) {
            throw new CommandFailure(String.join("\n", problems));
        }
        terminal.err().println("No problems found");
    }
}
