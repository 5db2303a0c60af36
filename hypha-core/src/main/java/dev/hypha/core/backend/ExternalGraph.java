package dev.hypha.core.backend;

import dev.hypha.core.graph.Graph;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.value.Entity;
import java.time.Instant;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * One statement's view of a graph in another database. It is for one thread, and has no frozen versions: it shows the
 * statement's own writes, and can be read only while the statement runs, but for what it {@linkplain #hold holds}.
 */
public interface ExternalGraph extends Graph {
    /** The rows that are read before the first is handed on, so that small results hold nothing open. */
    int READ_AHEAD = 10_000;

    /** Says how much of a query, from its first clause on, the database would run by itself. */
    Delegation delegate(Query query, Map<String, @Nullable Object> parameters, Instant now);

    /** Reads some entities now. They stay readable until another of their kind is read, even after the statement. */
    void hold(Entity entity, int[] ids);

    /** Whether the transaction may stay open while a program reads rows, without keeping any other waiting. */
    boolean mayStream();
}
