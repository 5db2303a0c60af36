package dev.hypha.core.backend;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;

/** A snapshot or the writer's turn, for one thread at a time. */
public interface BackendTransaction extends AutoCloseable {
    /** Begins a statement, and gives the graph as it finds it. */
    Graph view();

    /** What the current statement writes to. Only a transaction that may write is asked. */
    GraphWriter writer();

    /** An estimate of the heap that its writes take until they commit. */
    default long heldBytes() {
        return 0;
    }

    /** If it throws, it has rolled back. */
    void commit();

    /** Rolls back, unless the transaction has ended. */
    @Override
    void close();
}
