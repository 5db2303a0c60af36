package dev.hypha.sql.graph;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.GraphModel;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;

/** A graph in an SQL database, behind the same engine as a native one. Closing it leaves the connector open. */
public abstract class SqlBackend implements Backend {
    private final Connector connector;
    private final Set<SqlTransaction> open = ConcurrentHashMap.newKeySet();

    protected SqlBackend(Connector connector) {
        this.connector = connector;
    }

    /** A view for one statement that only reads. */
    public abstract SqlGraph reader(SqlTransaction sql);

    /** Waits for the writer's turn, in a transaction that the result ends. */
    public abstract BackendTransaction write(SqlTransaction sql);

    /** The same for an import. */
    public abstract GraphLoader load(SqlTransaction sql);

    /** What a query is translated against. */
    public GraphModel model(SqlTransaction sql) {
        return reader(sql).model();
    }

    /** Fails before a transaction waits for any lock, if the graph cannot be written at all. */
    protected void requireWritable() {}

    public final boolean uses(Connector other) {
        return connector == other;
    }

    @Override
    public final BackendTransaction begin(boolean writes) {
        return writes ? begin(true, this::write) : begin(false, sql -> new ReadingTransaction(sql, this));
    }

    @Override
    public final boolean readersHoldUpWriters() {
        return !connector.streams();
    }

    @Override
    public final GraphLoader beginLoad() {
        return begin(true, this::load);
    }

    /** Begins a transaction that ends, at the latest, when this is closed. */
    private <T> T begin(boolean writes, Function<SqlTransaction, T> owner) {
        if (writes) {
            requireWritable();
        }
        open.removeIf(SqlTransaction::hasEnded);
        SqlTransaction sql = connector.begin(writes);
        open.add(sql);
        try {
            return owner.apply(sql);
        } catch (RuntimeException e) {
            sql.close();
            throw e;
        }
    }

    @Override
    public final void close() {
        open.forEach(SqlTransaction::close);
    }
}
