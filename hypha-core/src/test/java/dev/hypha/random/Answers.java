package dev.hypha.random;

import dev.hypha.Database;
import dev.hypha.Hypha;
import dev.hypha.HyphaException;
import dev.hypha.Row;
import java.util.List;
import java.util.stream.Stream;

/** Puts an engine's rows into a form that can be compared. */
public final class Answers {
    private Answers() {}

    /** The rows as sorted text. An error is an answer too, and says which. */
    public static List<String> of(Database database, String query) {
        try {
            return sorted(database.query(query).stream().map(Row::values));
        } catch (HyphaException e) {
            return List.of(e.code());
        }
    }

    public static List<String> sorted(Stream<? extends List<?>> rows) {
        return rows.map(Hypha::format).sorted().toList();
    }
}
