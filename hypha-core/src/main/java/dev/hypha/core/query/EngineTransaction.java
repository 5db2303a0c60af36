package dev.hypha.core.query;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.runtime.StopSignal;
import dev.hypha.core.runtime.Writes;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** An open transaction: a snapshot to read, or the writer's turn. It is for one thread at a time. */
public final class EngineTransaction implements Writes, AutoCloseable {
    /** Null if it is one statement's own. */
    final @Nullable Instant began;

    private final Backend backend;
    private final boolean writes;

    /** Ends a wait for the writer's turn. */
    private final StopSignal stop;

    private @Nullable BackendTransaction open;

    EngineTransaction(Backend backend, boolean writes, @Nullable Instant began, StopSignal stop) {
        this.stop = stop;
        this.backend = backend;
        this.writes = writes;
        this.began = began;
        this.open = writes ? backend.beginWriting(stop::check) : backend.begin(false);
    }

    public boolean isOpen() {
        return open != null;
    }

    /** Begins a statement, and gives the graph as it finds it. */
    Graph view() {
        return requireOpen().view();
    }

    @Override
    public GraphWriter graph() {
        BackendTransaction transaction = requireOpen();
        if (!writes) {
            throw new CypherException(ErrorCode.ACCESS_MODE, "A transaction that was opened for reading cannot write");
        }
        return transaction.writer();
    }

    @Override
    public long heldBytes() {
        return open == null ? 0 : open.heldBytes();
    }

    public void commit() {
        BackendTransaction transaction = requireOpen();
        try {
            transaction.commit();
        } finally {
            close();
        }
    }

    @Override
    public void commitBatch() {
        graph().validate();
        commit();
        open = backend.beginWriting(stop::check);
    }

    @Override
    public void abandonBatch() {
        close();
        open = backend.beginWriting(stop::check);
    }

    /** Rolls back unless it has committed. */
    @Override
    public void close() {
        BackendTransaction transaction = open;
        open = null;
        if (transaction != null) {
            transaction.close();
        }
    }

    private BackendTransaction requireOpen() {
        if (open == null) {
            throw new CypherException(ErrorCode.TRANSACTION_NOT_FOUND, "The transaction has ended");
        }
        return open;
    }
}
