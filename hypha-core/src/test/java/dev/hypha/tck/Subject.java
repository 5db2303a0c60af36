package dev.hypha.tck;

import dev.hypha.Database;

/** The database of one scenario or case. It starts empty. */
public interface Subject extends AutoCloseable {
    /** The database to run the next query on. */
    Database database();

    @Override
    void close();
}
