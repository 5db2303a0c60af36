package dev.hypha.core.backend;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.storage.Backup;
import dev.hypha.core.storage.Store;
import dev.hypha.core.storage.StoreTransaction;
import dev.hypha.cypher.schema.Schema;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;

/** Hypha's own store. */
public record StoreBackend(Store store) implements Backend {
    @Override
    public Schema schema() {
        return store.schema();
    }

    @Override
    public BackendTransaction begin(boolean writes) {
        return writes ? new Writing(store.begin()) : new Reading(store.snapshot());
    }

    @Override
    public BackendTransaction beginWriting(Runnable check) {
        return new Writing(store.begin(check));
    }

    @Override
    public List<String> check() {
        return store.check();
    }

    @Override
    public void backup(Path target) {
        Backup.write(store.snapshot(), target);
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

    private record Writing(StoreTransaction turn) implements BackendTransaction {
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
        public long heldBytes() {
            return turn.heldBytes();
        }

        @Override
        public void close() {
            turn.close();
        }
    }
}
