package dev.hypha.core.backend;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;

/** A transaction on one snapshot, which has been held for it. */
record Reading(Graph view) implements BackendTransaction {
    @Override
    public GraphWriter writer() {
        throw new IllegalStateException("A snapshot has no writer");
    }

    @Override
    public void commit() {}

    @Override
    public void close() {
        view.release();
    }
}
