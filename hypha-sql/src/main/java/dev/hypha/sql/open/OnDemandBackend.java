package dev.hypha.sql.open;

import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.graph.SqlGraph;
import dev.hypha.sql.managed.ManagedBackend;
import dev.hypha.sql.managed.ManagedTables;
import dev.hypha.sql.mapped.MappedBackend;
import dev.hypha.sql.model.GraphModel;
import dev.hypha.sql.model.MappedGraph;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A managed graph that is made by its first write, in that write's own transaction, so that reading makes no tables. */
final class OnDemandBackend extends SqlBackend {
    private final String name;
    private final ManagedBackend managed;

    /** What is read until then. If it is null, reading fails. */
    private final @Nullable SqlBackend empty;

    OnDemandBackend(Connector connector, String name, boolean readsAsEmpty) {
        super(connector);
        this.name = name;
        this.managed = new ManagedBackend(connector, name, null);
        this.empty = readsAsEmpty ? new MappedBackend(connector, new MappedGraph(name, List.of(), List.of())) : null;
    }

    @Override
    public Schema schema() {
        return managed.schema();
    }

    @Override
    public SqlGraph reader(SqlTransaction sql) {
        GraphCatalog catalog = new GraphCatalog(sql);
        if (catalog.has(name)) {
            return managed.reader(sql);
        } else if (empty == null) {
            throw catalog.unknown(name);
        }
        return empty.reader(sql);
    }

    @Override
    public GraphModel model(SqlTransaction sql) {
        new GraphCatalog(sql).get(name);
        return managed.model(sql);
    }

    @Override
    public BackendTransaction write(SqlTransaction sql) {
        make(sql);
        return managed.write(sql);
    }

    @Override
    public GraphLoader load(SqlTransaction sql) {
        make(sql);
        return managed.load(sql);
    }

    private void make(SqlTransaction sql) {
        GraphCatalog catalog = new GraphCatalog(sql);
        if (!catalog.has(name)) {
            catalog.lockNames();
            if (!catalog.has(name)) {
                new ManagedTables(sql, name).create();
            }
        }
    }
}
