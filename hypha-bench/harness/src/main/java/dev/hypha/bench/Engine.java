package dev.hypha.bench;

import java.io.Closeable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A database under test. An implementation is public and has a constructor without parameters. */
public interface Engine {
    /** Creates a database in an empty directory, with a unique key or an index on each label's {@code id}. */
    void load(List<DataFile> files, Path directory) throws Exception;

    /** Opens a loaded database, with commits synced. */
    Session open(Path directory, Duration timeLimit) throws Exception;

    /** An open database. */
    interface Session extends Closeable {
        /** Builds whatever the engine keeps only in memory to speed up queries. It is not timed. */
        default void optimise() {}

        Statement prepare(String text, boolean writes);

        /** Runs a statement once, and returns the first value of each row. */
        default List<@Nullable Object> column(String text, Map<String, Object> parameters) {
            List<@Nullable Object> values = new ArrayList<>();
            prepare(text, false).execute(parameters, row -> values.add(row[0]));
            return values;
        }

        /** The same for a query that gives one integer. */
        default long number(String text, Map<String, Object> parameters) {
            return ((Number) Objects.requireNonNull(column(text, parameters).getFirst())).longValue();
        }
    }

    /** Takes the rows of a query. */
    interface Rows {
        void accept(@Nullable Object[] row);
    }

    /** A query that is ready to run. */
    interface Statement {
        /** Runs the query in a transaction of its own, and reads every value of every row. */
        void execute(Map<String, Object> parameters, Rows rows);
    }
}
