package dev.hypha.core.storage;

import dev.hypha.core.graph.GraphWriter;

/** The writer's turn. Any thread may use or end it, but only one at a time. */
public interface StoreTransaction extends AutoCloseable {
    GraphWriter graph();

    /** An estimate of the heap that the writes take, at the height of their commit. */
    long heldBytes();

    /** Validates the writes, makes them durable and then visible, and ends the turn. If it throws, it has rolled back. */
    void commit();

    /** Rolls back, unless the transaction has already ended. */
    @Override
    void close();
}
