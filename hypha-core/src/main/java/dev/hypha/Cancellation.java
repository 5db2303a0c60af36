package dev.hypha;

import dev.hypha.core.runtime.StopSignal;
import java.time.Duration;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Stops statements from another thread.
 *
 * <pre>{@code
 * Cancellation cancellation = new Cancellation();
 * timer.schedule(cancellation::cancel, 5, SECONDS);
 * Result result = cancellation.call(() -> db.query("RETURN betweenness()"));
 * }</pre>
 *
 * A cancelled statement fails with {@code Neo.ClientError.Transaction.Terminated}, and like any other that fails it has
 * changed nothing.
 */
public final class Cancellation {
    private final StopSignal signal;

    public Cancellation() {
        signal = new StopSignal();
    }

    /** One that also cancels when some time has passed from now, with {@code Neo.ClientError.Transaction.TransactionTimedOut}. */
    public Cancellation(Duration timeLimit) {
        if (!timeLimit.isPositive()) {
            throw new IllegalArgumentException("A time limit must be positive");
        }
        signal = new StopSignal(null, timeLimit);
    }

    /** Runs some work on this thread. It covers the statements that the work begins, until their last rows are read. */
    public <T extends @Nullable Object> T call(Supplier<T> work) {
        return signal.cover(work);
    }

    /** Fails the covered statements that are running, and any that begin later. Any thread may call it. */
    public void cancel() {
        signal.raise();
    }
}
