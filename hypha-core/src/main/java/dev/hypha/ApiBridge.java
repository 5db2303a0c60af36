package dev.hypha;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.hosting.PlanNode;
import dev.hypha.core.hosting.StatementKind;
import dev.hypha.core.query.Binding;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.schema.Schema;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens this package to the SQL back end and the server. */
final class ApiBridge extends Bridge {
    static {
        new ApiBridge().install();
    }

    private ApiBridge() {}

    @Override
    public Database open(Backend backend, Settings settings) {
        return new Database(backend, settings.withThreads(1));
    }

    @Override
    public Backend backendOf(Database database) {
        return database.backend;
    }

    @Override
    public Transaction beginReading(Database database) {
        return database.begin(false, Instant.now());
    }

    @Override
    public Transaction begin(Database database, boolean writes, Instant began) {
        return database.begin(writes, began);
    }

    @Override
    public Statement bind(String text, Schema schema, Map<String, @Nullable Object> parameters) {
        return Binding.bind(text, schema, parameters);
    }

    @Override
    public boolean writes(String text) {
        return Binding.writes(text);
    }

    @Override
    public void host(Database database, @Nullable Host host) {
        database.engine.registry().host(host);
    }

    @Override
    public StatementKind kindOf(Database database, String text) {
        return database.engine.kindOf(text);
    }

    @Override
    public @Nullable PlanNode planOf(Result result) {
        return result.outcome.planTree();
    }

    @Override
    public Duration writerWait(Settings settings) {
        return settings.storeOptions().writerWait();
    }

    @Override
    public boolean syncs(Settings settings) {
        return settings.storeOptions().sync();
    }

    @Override
    public Map<String, @Nullable Object> parameters(Map<String, ? extends @Nullable Object> parameters) {
        return new InboundValues().parameters(parameters);
    }

    @Override
    public <T extends @Nullable Object> T reporting(HyphaException.Phase phase, String text, Supplier<T> work) {
        try {
            return work.get();
        } catch (CypherException | StackOverflowError | OutOfMemoryError e) {
            throw HyphaException.of(e, phase, new Source(text, 0));
        }
    }
}
