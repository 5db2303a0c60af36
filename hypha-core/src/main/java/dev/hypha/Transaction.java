package dev.hypha;

import dev.hypha.core.query.EngineTransaction;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Several statements that commit together or not at all. Each sees the writes of those before it. One that fails
 * changes nothing and leaves the transaction open. It is for one thread at a time, and closing it rolls it back.
 */
public final class Transaction implements AutoCloseable {
    /** Work that returns nothing. */
    @FunctionalInterface
    public interface Action {
        void run(Transaction transaction);
    }

    /** Work that returns a value. It is also an action, so that a lambda which could be either is taken for this. */
    @FunctionalInterface
    public interface Work<T extends @Nullable Object> extends Action {
        T apply(Transaction transaction);

        @Override
        default void run(Transaction transaction) {
            apply(transaction);
        }
    }

    final EngineTransaction inner;
    private final Database database;

    Transaction(Database database, EngineTransaction inner) {
        this.database = database;
        this.inner = inner;
    }

    public Result query(String text) {
        return query(text, Map.of());
    }

    /** Runs one statement. Its rows are those of the graph as it is now, even if they are read after later writes. */
    public Result query(String text, Map<String, ? extends @Nullable Object> parameters) {
        return database.prepare(new Source(text, 0), text, parameters, inner).run();
    }

    /** Returns when the changes are on disk and visible to every later query. */
    public void commit() {
        HyphaException.translating(inner::commit);
    }

    public void rollback() {
        inner.close();
    }

    @Override
    public void close() {
        rollback();
    }

    void commitIfOpen() {
        if (inner.isOpen()) {
            commit();
        }
    }
}
