package dev.hypha.sql.mapped;

import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.graph.SqlGraph;
import dev.hypha.sql.model.MappedGraph;

/** A mapped graph, with the columns that its tables had when it was opened. */
public final class MappedBackend extends SqlBackend {
    private final MappedGraph graph;
    private final RowIds nodeIds;
    private final RowIds relationshipIds;

    public MappedBackend(Connector connector, MappedGraph graph) {
        super(connector);
        this.graph = graph;
        this.nodeIds = new RowIds(graph, Entity.NODE);
        this.relationshipIds = new RowIds(graph, Entity.RELATIONSHIP);
    }

    MappedGraph graph() {
        return graph;
    }

    public RowIds ids(Entity entity) {
        return entity == Entity.NODE ? nodeIds : relationshipIds;
    }

    @Override
    public Schema schema() {
        return Schema.EMPTY;
    }

    @Override
    public SqlGraph reader(SqlTransaction sql) {
        return new MappedReader(sql, this);
    }

    @Override
    protected void requireWritable() {
        throw GraphCatalog.readOnly(graph.name());
    }

    @Override
    public BackendTransaction write(SqlTransaction sql) {
        throw GraphCatalog.readOnly(graph.name());
    }

    @Override
    public GraphLoader load(SqlTransaction sql) {
        throw GraphCatalog.readOnly(graph.name());
    }
}
