package dev.hypha.sql.graph;

import dev.hypha.core.backend.Backend;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** A graph in an SQL database, behind the same engine as a native one. Closing it leaves the connector open. */
public abstract class SqlBackend implements Backend {
    private final Connector connector;
    private final Set<SqlTransaction> open = ConcurrentHashMap.newKeySet();

    protected SqlBackend(Connector connector) {
        this.connector = connector;
    }

    /** Begins a transaction that ends, at the latest, when this is closed. */
    protected final SqlTransaction beginSql(boolean writes) {
        open.removeIf(SqlTransaction::hasEnded);
        SqlTransaction transaction = connector.begin(writes);
        open.add(transaction);
        return transaction;
    }

    @Override
    public final void close() {
        open.forEach(SqlTransaction::close);
    }
}
