package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.Hypha;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/** Turns arguments into databases and paths. */
final class Databases {
    static final String DESCRIPTION = "The database's directory, which is created if it is missing, or :memory:.";

    private Databases() {}

    static Database open(String name) {
        if (name.startsWith("jdbc:")) {
            throw new CommandFailure("This version of Hypha cannot open a JDBC URL. Give a directory, or :memory:");
        }
        return name.equals(":memory:") ? Hypha.inMemory() : Hypha.open(path(name));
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
