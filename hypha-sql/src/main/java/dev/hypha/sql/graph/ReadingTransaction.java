package dev.hypha.sql.graph;

import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.sql.connection.SqlTransaction;
import java.util.function.Supplier;

/** A transaction that only reads. {@code views} makes each statement's own view. */
public record ReadingTransaction(SqlTransaction sql, Supplier<SqlGraph> views) implements BackendTransaction {
    @Override
    public Graph view() {
        return views.get();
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
