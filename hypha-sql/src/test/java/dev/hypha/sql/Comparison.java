package dev.hypha.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.random.Answers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * Collects the differences between native answers and those from SQL. The executor takes over from SQL that fails, so
 * a failure that is not one of the translator's guards counts as a difference too.
 */
final class Comparison {
    private final List<String> differences = new ArrayList<>();
    private int reads;
    private int whole;

    void read(String where, Database expected, Database actual, String query) {
        if (agree(where, query, rows(expected, query), rows(actual, query))) {
            String profile = Plans.profile(actual, query, Map.of());
            profile.lines()
                    .filter(line -> line.startsWith("SQL failed") && !line.contains("Hypha: "))
                    .forEach(line -> differences.add("%n%s: %s%n%s".formatted(where, query, line)));
            whole += profile.startsWith("Runs in: SQL\n") ? 1 : 0;
        }
        reads++;
    }

    void write(String where, Database expected, Database actual, String query) {
        agree(where, query, Answers.of(expected, query, true), Answers.of(actual, query, true));
    }

    /** Demands no differences, and that some percentage of the reads were left to SQL alone. */
    void verify(int percent) {
        assertThat(differences).isEmpty();
        assertThat(100.0 * whole / reads)
                .as("percentage that ran as one statement")
                .isGreaterThanOrEqualTo(percent);
    }

    private boolean agree(String where, String query, List<String> expected, List<String> actual) {
        boolean same = expected.equals(actual) && !Answers.isFailure(actual);
        if (!same) {
            differences.add("%n%s: %s%nnative %s%nSQL    %s"
                    .formatted(where, query, Answers.brief(expected), Answers.brief(actual)));
        }
        return same;
    }

    /** The order of a map's keys means nothing, and databases have their own. */
    private static List<String> rows(Database database, String query) {
        try (Result result = database.query(query)) {
            return Answers.sorted(result.stream().map(row -> (List<?>) withSortedKeys(row.values())));
        } catch (HyphaException e) {
            return List.of(e.toString());
        }
    }

    private static Object withSortedKeys(Object value) {
        if (value instanceof Map<?, ?> map) {
            Map<Object, Object> sorted = new TreeMap<>();
            map.forEach((key, entry) -> sorted.put(key, withSortedKeys(entry)));
            return sorted;
        }
        return value instanceof List<?> list
                ? list.stream().map(Comparison::withSortedKeys).toList()
                : value;
    }
}
