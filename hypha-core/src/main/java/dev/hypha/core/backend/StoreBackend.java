package dev.hypha.core.backend;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.storage.Store;
import dev.hypha.core.storage.StoreTransaction;
import dev.hypha.cypher.schema.Schema;
import java.util.function.Supplier;

/** Hypha's own store. */
public record StoreBackend(Store store) implements Backend {
    @Override
    public Schema schema() {
        return store.snapshot().schema();
    }

    @Override
    public BackendTransaction begin(boolean writes) {
        return writes ? new Turn(store.begin()) : new Reading(store.snapshot());
    }

    @Override
    public <T> T holdingIds(Supplier<T> work) {
        return store.holdingIds(work);
    }

    @Override
    public GraphLoader beginLoad() {
        return store.beginBulkLoad();
    }

    @Override
    public void checkpoint() {
        store.checkpoint();
    }

    @Override
    public void close() {
        store.close();
    }

    private record Reading(Graph view) implements BackendTransaction {
        @Override
        public GraphWriter writer() {
            throw new IllegalStateException("A snapshot has no writer");
        }

        @Override
        public void commit() {}

        @Override
        public void close() {}
    }

    private record Turn(StoreTransaction turn) implements BackendTransaction {
        @Override
        public Graph view() {
            return turn.graph().freeze();
        }

        @Override
        public GraphWriter writer() {
            return turn.graph();
        }

        @Override
        public void commit() {
            turn.commit();
        }

        @Override
        public void close() {
            turn.close();
        }
    }
}
