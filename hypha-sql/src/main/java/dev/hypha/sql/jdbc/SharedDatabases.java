package dev.hypha.sql.jdbc;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.Map;

/** The directories that connections have open. One can be opened only once, so they share it, and the last closes it. */
final class SharedDatabases {
    private static final Map<Path, Database> BY_DIRECTORY = new HashMap<>();
    private static final Map<Database, Integer> USERS = new HashMap<>();

    private SharedDatabases() {}

    /** {@code :memory:} gives a database that is not shared. */
    static synchronized Database take(String name) throws SQLException {
        Database database =
                name.equals(":memory:") ? Hypha.inMemory() : BY_DIRECTORY.computeIfAbsent(directory(name), Hypha::open);
        USERS.merge(database, 1, Integer::sum);
        return database;
    }

    static synchronized void giveBack(Database database) {
        if (USERS.merge(database, -1, Integer::sum) == 0) {
            USERS.remove(database);
            BY_DIRECTORY.values().remove(database);
            database.close();
        }
    }

    private static Path directory(String name) throws SQLException {
        if (name.isEmpty()) {
            throw new SQLException(
                    "After " + Connections.PREFIX + " comes a directory, :memory:, or another driver's URL", "08001");
        }
        try {
            return Files.createDirectories(Path.of(name)).toRealPath();
        } catch (IOException | InvalidPathException e) {
            throw new SQLException("Cannot use " + name + " as a database's directory: " + e, "08001", e);
        }
    }
}
