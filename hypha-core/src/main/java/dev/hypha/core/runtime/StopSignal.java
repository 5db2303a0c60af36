package dev.hypha.core.runtime;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request, from any thread, that some statements stop. An {@link Execution} takes the one that covers its start. */
public final class StopSignal {
    private static final ScopedValue<StopSignal> COVERING = ScopedValue.newInstance();
    private static final StopSignal NEVER = new StopSignal();

    private final Set<Runnable> interrupters = ConcurrentHashMap.newKeySet();
    private volatile boolean raised;

    static StopSignal covering() {
        return COVERING.orElse(NEVER);
    }

    public <T extends @Nullable Object> T cover(Supplier<T> work) {
        return ScopedValue.where(COVERING, this).call(work::get);
    }

    public void raise() {
        raised = true;
        interrupters.forEach(Runnable::run);
    }

    /** Runs work that cannot look at the signal, and that {@code interrupter} ends from the thread that raises it. */
    <T extends @Nullable Object> T interrupting(Runnable interrupter, Supplier<T> work) {
        interrupters.add(interrupter);
        try {
            return work.get();
        } finally {
            interrupters.remove(interrupter);
        }
    }

    boolean isRaised() {
        return raised;
    }
}
