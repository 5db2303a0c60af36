package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Settings;
import dev.hypha.sql.SqlDatabase;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Turns arguments into databases and paths. Its options pick a graph in an SQL database. */
final class Databases {
    static final String DESCRIPTION =
            "The database's directory, which is created if it is missing, or :memory:, or a JDBC URL.";

    private final Terminal terminal;

    @Option(
            names = "--graph",
            paramLabel = "NAME",
            description = "With a JDBC URL, the graph. Default: " + SqlDatabase.DEFAULT_GRAPH)
    @Nullable
    String graph;

    @Option(
            names = "--mapping",
            paramLabel = "FILE",
            description = "With a JDBC URL, use the tables as the file's CREATE PROPERTY GRAPH says.")
    @Nullable
    String mapping;

    @Option(names = "--infer", description = "With a JDBC URL, use the tables as their keys suggest.")
    boolean infers;

    @Mixin
    final Drivers drivers = new Drivers();

    Databases(Terminal terminal) {
        this.terminal = terminal;
    }

    static boolean isUrl(String name) {
        return name.startsWith("jdbc:");
    }

    /** Opens a database for some work, and closes it afterwards. */
    <T> T use(String name, Settings settings, Function<Database, T> work) {
        if (isUrl(name)) {
            return useSql(name, settings, (_, database) -> work.apply(database));
        } else if (choices() > 0) {
            throw new CommandFailure("--graph, --mapping and --infer need a JDBC URL. A directory holds one graph");
        }
        try (Database database =
                name.equals(":memory:") ? Hypha.inMemory(settings) : Hypha.open(path(name), settings)) {
            return work.apply(database);
        }
    }

    /** The same, to read one that must be there already. It may be in use. */
    <T> T useExisting(String name, Function<Database, T> work) {
        Settings settings = Settings.defaults().withReadOnly(true);
        if (!isUrl(name)) {
            return use(name, settings, work);
        }
        return useSql(name, settings, (sql, database) -> {
            // The default graph reads as empty while it is missing, which would let a mistyped URL pass.
            String wanted = Objects.requireNonNullElse(graph, SqlDatabase.DEFAULT_GRAPH);
            if (mapping == null && !infers && !sql.graphs().contains(wanted)) {
                throw new CommandFailure("There is no graph called " + wanted + " in that database");
            }
            return work.apply(database);
        });
    }

    <T> T useSql(String url, Settings settings, BiFunction<SqlDatabase, Database, T> work) {
        String definition = definition();
        try (SqlDatabase sql = SqlDatabase.open(drivers.prepare(url), settings);
                Database database = definition != null
                        ? sql.graphDefinedBy(definition)
                        : sql.graphOnDemand(Objects.requireNonNullElse(graph, SqlDatabase.DEFAULT_GRAPH))) {
            return work.apply(sql, database);
        }
    }

    /** The mapped graph that the options define, if they do. */
    @Nullable
    String definition() {
        if (choices() > 1) {
            throw new CommandFailure("Give only one of --graph, --mapping and --infer");
        }
        return infers ? "CREATE PROPERTY GRAPH inferred" : mapping == null ? null : terminal.read(mapping);
    }

    private long choices() {
        return Stream.of(graph != null, mapping != null, infers)
                .filter(given -> given)
                .count();
    }

    static Path path(String name) {
        if (name.isEmpty()) {
            throw new CommandFailure("The name of a file or directory is empty");
        }
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new CommandFailure(name + " is not a valid path: " + e.getReason(), e);
        }
    }
}
