package dev.hypha.core.runtime;

import dev.hypha.core.graph.GraphWriter;

/** The transaction that a statement writes in. */
public interface Writes {
    /** It is another object after {@link #commitBatch} or {@link #abandonBatch}. */
    GraphWriter graph();

    /** Commits what has been written and begins again, for IN TRANSACTIONS. */
    void commitBatch();

    /** Rolls back what has been written and begins again. */
    void abandonBatch();

    /** An estimate of the heap that the writes take until they commit. */
    long heldBytes();
}
