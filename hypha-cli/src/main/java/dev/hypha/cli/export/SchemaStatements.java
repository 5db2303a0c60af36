package dev.hypha.cli.export;

import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.Transaction;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.List;

/** Reads a graph's schema as Cypher. */
final class SchemaStatements {
    private SchemaStatements() {}

    static List<String> of(Transaction transaction) {
        List<String> statements = new ArrayList<>();
        for (String query : List.of(
                "SHOW TABLES YIELD createStatement, name, type RETURN createStatement, name ORDER BY type, name",
                "SHOW CONSTRAINTS YIELD createStatement, name",
                "SHOW INDEXES YIELD createStatement, name, owningConstraint WHERE owningConstraint IS NULL")) {
            try (Result result = transaction.query(query)) {
                for (Row row : result) {
                    statements.add(unlessItExists(String.valueOf(row.get(0)), String.valueOf(row.get(1))));
                }
            }
        }
        return statements;
    }

    /** The words go before a table's name, and after any other. */
    private static String unlessItExists(String statement, String name) {
        String opening = statement.replaceFirst("(?s)(TABLE|INDEX|CONSTRAINT) .*", "$1 ");
        int at = opening.length()
                + (opening.endsWith("TABLE ") ? 0 : ValueText.name(name).length() + 1);
        return statement.substring(0, at) + "IF NOT EXISTS " + statement.substring(at);
    }
}
