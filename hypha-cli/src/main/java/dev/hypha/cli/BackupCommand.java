package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code hypha backup}. */
@Command(
        name = "backup",
        customSynopsis = "hypha backup DB TARGET",
        description = "Copy everything that has been committed. The database may be in use.",
        footerHeading = "%nExample:%n",
        footer = "  hypha backup metro backups/metro-monday")
final class BackupCommand implements Runnable {
    private final Terminal terminal;

    @Parameters(index = "0", paramLabel = "DB", description = "The database's directory.")
    String database = "";

    @Parameters(index = "1", paramLabel = "TARGET", description = "A directory that is missing or empty.")
    String target = "";

    BackupCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        if (Databases.isUrl(database) || Databases.isUrl(target)) {
            throw new CommandFailure("A backup goes from one directory to another. An SQL database has its own tools");
        }
        try (Database source =
                Hypha.open(Databases.path(database), Settings.defaults().withReadOnly(true))) {
            source.backup(Databases.path(target));
        }
        terminal.err().println("Backed up " + database + " to " + target);
    }
}
