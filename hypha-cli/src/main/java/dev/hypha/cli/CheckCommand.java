package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Settings;
import dev.hypha.sql.SqlDatabase;
import java.util.List;
import java.util.Objects;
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
        Settings settings = Settings.defaults().withReadOnly(true);
        List<String> problems = Databases.isUrl(database)
                ? databases.useSql(database, settings, this::checkInSql)
                : databases.use(database, settings, Database::check);
        if (!problems.isEmpty()) {
            throw new CommandFailure(String.join("\n", problems));
        }
        terminal.err().println("No problems found");
    }

    /** The default graph reads as empty while it is missing, which would let a mistyped URL pass. */
    private List<String> checkInSql(SqlDatabase sql, Database graph) {
        String name = Objects.requireNonNullElse(databases.graph, SqlDatabase.DEFAULT_GRAPH);
        if (databases.mapping == null && !databases.infers && !sql.graphs().contains(name)) {
            throw new CommandFailure("There is no graph called " + name + " in that database");
        }
        return graph.check();
    }
}
