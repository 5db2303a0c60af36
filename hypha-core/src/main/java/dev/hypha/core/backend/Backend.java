package dev.hypha.core.backend;

import dev.hypha.core.graph.GraphCheck;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** One graph and its transactions. Any number of threads may use it. */
public interface Backend extends AutoCloseable {
    /** The schema as it was last seen, which another process may have changed since. Cheap to call. */
    Schema schema();

    /** Begins to read from a snapshot or, if {@code writes}, waits for the writer's turn. */
    BackendTransaction begin(boolean writes);

    /** Waits for the writer's turn. It calls {@code check} now and then or, if it cannot be stopped meanwhile, at the end. */
    default BackendTransaction beginWriting(Runnable check) {
        BackendTransaction writing = begin(true);
        try {
            check.run();
            return writing;
        } catch (RuntimeException e) {
            writing.close();
            throw e;
        }
    }

    /** Whether a transaction that only reads may keep a writer waiting. */
    default boolean readersHoldUpWriters() {
        return false;
    }

    /** Runs work that holds ids from one transaction to the next. Meanwhile no id is used for a second entity. */
    default <T> T holdingIds(Supplier<T> work) {
        return work.get();
    }

    /** Waits for the writer's turn. */
    GraphLoader beginLoad();

    /** Moves committed changes to where they are read fastest, if that is up to Hypha. */
    default void checkpoint() {}

    /** Describes each way in which the graph disagrees with itself or with its schema. */
    default List<String> check() {
        try (BackendTransaction reading = begin(false)) {
            return GraphCheck.problems(reading.view());
        }
    }

    /** Writes a copy of the latest version as a new database. */
    default void backup(Path target) {
        throw new CypherException(
                ErrorCode.INVALID_INPUT, "A graph in an SQL database is backed up with that database's own tools");
    }

    @Override
    void close();
}
