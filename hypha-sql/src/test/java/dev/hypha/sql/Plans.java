package dev.hypha.sql;

import dev.hypha.Database;
import dev.hypha.Result;
import java.util.Map;

/** Asks how a query runs. */
final class Plans {
    private Plans() {}

    /** Runs the query, and returns the text that says which part of it ran where. */
    static String profile(Database database, String query, Map<String, Object> parameters) {
        try (Result result = database.query("PROFILE " + query, parameters)) {
            result.forEach(_ -> {});
            return result.plan().orElseThrow();
        }
    }

    static boolean isOneStatement(Database database, String query) {
        return profile(database, query, Map.of()).startsWith("Runs in: SQL\n");
    }
}
