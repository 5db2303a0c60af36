package dev.hypha.random;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.Row;
import dev.hypha.Transaction;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Puts an engine's rows into a form that can be compared: sorted lines of text, or one line that names a failure. */
public final class Answers {
    private Answers() {}

    /** The rows and, for a write, the state after it, which is rolled back. */
    public static List<String> of(Database database, String query, boolean writes) {
        try (Transaction transaction = database.begin()) {
            Stream<Row> rows = transaction.query(query).stream();
            return sorted((writes ? Stream.concat(rows, transaction.query(RandomQuery.STATE).stream()) : rows)
                    .map(Row::values));
        } catch (RuntimeException e) {
            return List.of(
                    e + " at " + Arrays.stream(e.getStackTrace()).limit(4).toList());
        }
    }

    public static List<String> sorted(Stream<? extends List<?>> rows) {
        return rows.map(Hypha::format).sorted().toList();
    }

    public static boolean isFailure(List<String> answer) {
        return answer.stream().anyMatch(row -> !row.startsWith("["));
    }

    public static String brief(List<String> rows) {
        return rows.size() + " rows " + rows.subList(0, Math.min(rows.size(), 12));
    }
}
