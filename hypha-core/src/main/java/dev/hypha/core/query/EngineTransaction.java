package dev.hypha.core.query;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.runtime.Writes;
import dev.hypha.core.storage.Store;
import dev.hypha.core.storage.StoreTransaction;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An open transaction: a snapshot to read, or the writer's turn. It is for one thread at a time. */
public final class EngineTransaction implements Writes, AutoCloseable {
    /** Null if it is one statement's own. */
    final @Nullable Instant began;

    private final Store store;
    private @Nullable Graph snapshot;
    private @Nullable StoreTransaction turn;

    EngineTransaction(Store store, boolean writes, @Nullable Instant began) {
        this.store = store;
        this.began = began;
        this.snapshot = writes ? null : store.snapshot();
        this.turn = writes ? store.begin() : null;
    }

    public boolean isOpen() {
        return snapshot != null || turn != null;
    }

    /** The graph as the next statement finds it. */
    Graph view() {
        return snapshot != null ? snapshot : graph().freeze();
    }

    @Override
    public GraphWriter graph() {
        if (turn != null) {
            return turn.graph();
        }
        throw snapshot == null
                ? ended()
                : new CypherException(ErrorCode.ACCESS_MODE, "A transaction that was opened for reading cannot write");
    }

    public void commit() {
        if (!isOpen()) {
            throw ended();
        }
        try {
            if (turn != null) {
                turn.commit();
            }
        } finally {
            close();
        }
    }

    @Override
    public void commitBatch() {
        graph().validate();
        commit();
        turn = store.begin();
    }

    @Override
    public void abandonBatch() {
        close();
        turn = store.begin();
    }

    /** Rolls back unless it has committed. */
    @Override
    public void close() {
        StoreTransaction open = turn;
        snapshot = null;
        turn = null;
        if (open != null) {
            open.close();
        }
    }

    private static CypherException ended() {
        return new CypherException(ErrorCode.TRANSACTION_NOT_FOUND, "The transaction has ended");
    }
}
