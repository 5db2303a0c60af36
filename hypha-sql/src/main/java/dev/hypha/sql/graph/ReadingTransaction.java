package dev.hypha.sql.graph;

import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.sql.connection.SqlTransaction;

/** A transaction that only reads. */
record ReadingTransaction(SqlTransaction sql, SqlBackend backend) implements BackendTransaction {
    @Override
    public Graph view() {
        return backend.reader(sql);
    }

    @Override
    public GraphWriter writer() {
        throw new IllegalStateException("A snapshot has no writer");
    }

    @Override
    public void commit() {
        sql.commit();
    }

    @Override
    public void close() {
        sql.close();
    }
}
