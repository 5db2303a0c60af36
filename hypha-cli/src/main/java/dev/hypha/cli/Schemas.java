package dev.hypha.cli;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import java.util.List;

/** Carries a schema over to the database that has just been given the data. */
final class Schemas {
    private Schemas() {}

    /** The data is there for good, so one statement's failure, as of a vector index in SQL, does not stop the others. */
    static void apply(List<String> statements, Database database, Terminal terminal) {
        for (String statement : statements) {
            try {
                database.query(statement).close();
            } catch (HyphaException e) {
                terminal.err()
                        .println("Left out: " + statement + "\n  "
                                + String.valueOf(e.getMessage())
                                        .lines()
                                        .findFirst()
                                        .orElse(""));
            }
        }
    }
}
