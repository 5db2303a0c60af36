package dev.hypha;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.backend.Bridge;
import dev.hypha.cypher.error.CypherException;
import java.time.Duration;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Opens this package to the SQL back end. */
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
        } catch (CypherException | StackOverflowError e) {
            throw HyphaException.of(e, phase, new Source(text, 0));
        }
    }
}
