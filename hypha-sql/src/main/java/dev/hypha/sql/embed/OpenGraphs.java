package dev.hypha.sql.embed;

import dev.hypha.Database;
import dev.hypha.Settings;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.sql.catalog.GraphCatalog;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.open.Graphs;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The graphs that one connection's statements have used, which are kept for their plans and their tables' columns. */
final class OpenGraphs {
    /** For how long a mapped graph's columns are believed, since another connection may alter its tables. */
    private static final long TRUSTED_NANOS = TimeUnit.SECONDS.toNanos(2);

    /** {@code origin} is a mapped graph's row in the catalog. */
    record Opened(
            SqlBackend backend, Database database, @Nullable Object origin, long since) {}

    private final Graphs graphs;
    private final Map<String, Opened> byName = new HashMap<>();

    OpenGraphs(Graphs graphs) {
        this.graphs = graphs;
    }

    Opened get(String name, SqlTransaction sql) {
        GraphCatalog.Entry entry = Graphs.find(name, false, sql);
        Object origin = entry instanceof GraphCatalog.Managed ? GraphCatalog.Managed.class : entry;
        Opened opened = byName.get(name);
        if (opened == null
                || !Objects.equals(opened.origin, origin)
                || (entry instanceof GraphCatalog.Mapped && System.nanoTime() - opened.since > TRUSTED_NANOS)) {
            SqlBackend backend = graphs.open(name, entry, sql);
            opened = new Opened(backend, Bridge.get().open(backend, Settings.defaults()), origin, System.nanoTime());
            byName.put(name, opened);
        }
        return opened;
    }

    void forget() {
        byName.clear();
    }
}
