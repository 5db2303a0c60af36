package dev.hypha.core.backend;

import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.schema.Schema;
import java.util.function.Supplier;

/** One graph and its transactions. Any number of threads may use it. */
public interface Backend extends AutoCloseable {
    /** The schema as it was last seen, which another process may have changed since. Cheap to call. */
    Schema schema();

    /** Begins to read from a snapshot or, if {@code writes}, waits for the writer's turn. */
    BackendTransaction begin(boolean writes);

    /** Runs work that holds ids from one transaction to the next. Meanwhile no id is used for a second entity. */
    default <T> T holdingIds(Supplier<T> work) {
        return work.get();
    }

    /** Waits for the writer's turn. */
    GraphLoader beginLoad();

    /** Moves committed changes to where they are read fastest, if that is up to Hypha. */
    default void checkpoint() {}

    @Override
    void close();
}
