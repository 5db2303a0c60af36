package dev.hypha.core.bridge;

import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Settings;
import dev.hypha.Transaction;
import dev.hypha.core.backend.Backend;
import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.hosting.PlanNode;
import dev.hypha.core.hosting.StatementKind;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.schema.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What another module needs from the API's package in order to offer a back end or a server, without making it part of the API. */
public abstract class Bridge {
    private static @Nullable Bridge instance;

    /** Makes this the one that {@link #get} gives. */
    protected final void install() {
        instance = this;
    }

    public static Bridge get() {
        try {
            Class.forName("dev.hypha.ApiBridge");
        } catch (ClassNotFoundException e) {
            throw new LinkageError("The API is in this module", e);
        }
        return Objects.requireNonNull(instance);
    }

    /** A database over a back end whose graphs are {@link ExternalGraph}s. */
    public abstract Database open(Backend backend, Settings settings);

    public abstract Backend backendOf(Database database);

    /** Begins a transaction that reads one snapshot. */
    public abstract Transaction beginReading(Database database);

    /** Begins a transaction that stands in for one which {@code began} earlier, and shows that as its clock. */
    public abstract Transaction begin(Database database, boolean writes, Instant began);

    /** Binds a statement with the built-in functions and procedures, and checks that it has its parameters. */
    public abstract Statement bind(String text, Schema schema, Map<String, @Nullable Object> parameters);

    /** Whether a statement needs the writer's turn. One that cannot be bound without its graph's schema may. */
    public abstract boolean writes(String text);

    /** Tells a database which server is in front of it, or with null that none is any more. */
    public abstract void host(Database database, @Nullable Host host);

    /** What a statement would do on a database. One that cannot be bound does nothing, and so counts as a read. */
    public abstract StatementKind kindOf(Database database, String text);

    /** The plan of an EXPLAIN or PROFILE; null for any other statement. */
    public abstract @Nullable PlanNode planOf(Result result);

    public abstract Duration writerWait(Settings settings);

    public abstract boolean syncs(Settings settings);

    /** A program's parameters as a query's values. */
    public abstract Map<String, @Nullable Object> parameters(Map<String, ? extends @Nullable Object> parameters);

    /** Runs work and reports its failure as the API does. {@code text} is what the failure's position is in. */
    public abstract <T extends @Nullable Object> T reporting(HyphaException.Phase phase, String text, Supplier<T> work);
}
