package dev.hypha.core.runtime;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request, from any thread, that some statements stop. An {@link Execution} takes the one that covers its start. */
public final class StopSignal {
    private static final ScopedValue<StopSignal> COVERING = ScopedValue.newInstance();
    private static final StopSignal NEVER = new StopSignal();

    private volatile boolean raised;

    static StopSignal covering() {
        return COVERING.orElse(NEVER);
    }

    public <T extends @Nullable Object> T cover(Supplier<T> work) {
        return ScopedValue.where(COVERING, this).call(work::get);
    }

    public void raise() {
        raised = true;
    }

    boolean isRaised() {
        return raised;
    }
}
