package dev.hypha.sql.managed;

import dev.hypha.core.backend.BackendTransaction;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.catalog.GraphShape;
import dev.hypha.sql.connection.Connector;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.graph.SqlGraph;
import org.jspecify.annotations.Nullable;

/** A managed graph. Each statement begins by reading the graph's row in the catalog, which a writer also locks. */
public final class ManagedBackend extends SqlBackend {
    private final String name;
    private volatile @Nullable GraphShape shape;

    /** {@code shape} is the one that was last seen, if any. */
    public ManagedBackend(Connector connector, String name, @Nullable GraphShape shape) {
        super(connector);
        this.name = name;
        this.shape = shape;
    }

    @Override
    public Schema schema() {
        GraphShape known = shape;
        return known == null ? Schema.EMPTY : known.schema();
    }

    private GraphCatalog.Managed entry(SqlTransaction sql, boolean lock) {
        GraphCatalog.Managed entry = new GraphCatalog(sql).managed(name, shape, lock);
        shape = entry.shape();
        return entry;
    }

    @Override
    public SqlGraph reader(SqlTransaction sql) {
        return new ManagedReader(sql, name, entry(sql, false));
    }

    @Override
    public BackendTransaction write(SqlTransaction sql) {
        return new Writing(sql, new ManagedWriter(sql, name, entry(sql, true)));
    }

    @Override
    public GraphLoader load(SqlTransaction sql) {
        return new ManagedLoader(sql, new ManagedWriter(sql, name, entry(sql, true)));
    }

    private final class Writing implements BackendTransaction {
        private final SqlTransaction sql;
        private ManagedWriter writer;
        private boolean used;

        Writing(SqlTransaction sql, ManagedWriter writer) {
            this.sql = sql;
            this.writer = writer;
        }

        @Override
        public Graph view() {
            if (used) {
                writer.end();
                writer = new ManagedWriter(sql, name, entry(sql, false));
            }
            return writer();
        }

        @Override
        public GraphWriter writer() {
            used = true;
            return writer;
        }

        /** Every statement has been validated, which sent its writes, or else undone. */
        @Override
        public void commit() {
            sql.commit();
        }

        @Override
        public void close() {
            sql.close();
        }
    }
}
