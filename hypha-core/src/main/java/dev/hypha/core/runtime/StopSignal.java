package dev.hypha.core.runtime;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.time.Duration;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A request that some statements stop, from any thread or from the clock. */
public final class StopSignal {
    private static final ScopedValue<StopSignal> COVERING = ScopedValue.newInstance();
    private static final StopSignal NEVER = new StopSignal();

    private final @Nullable StopSignal outer;
    private final long limit;
    private final long began;
    private volatile boolean raised;

    public StopSignal() {
        this(null, Duration.ZERO);
    }

    /** One that is also raised when {@code outer} is or, unless it is zero, when so much time has passed. */
    public StopSignal(@Nullable StopSignal outer, Duration limit) {
        this.outer = outer;
        this.limit = TimeUnit.NANOSECONDS.convert(limit);
        this.began = limit.isZero() ? 0 : System.nanoTime();
    }

    /** The signal for a statement that begins on this thread now. */
    public static StopSignal forStatement(Duration limit) {
        StopSignal covering = COVERING.orElse(NEVER);
        return limit.isZero() ? covering : new StopSignal(covering, limit);
    }

    public <T extends @Nullable Object> T cover(Supplier<T> work) {
        return ScopedValue.where(COVERING, this).call(work::get);
    }

    public void raise() {
        raised = true;
    }

    public boolean isRaised() {
        return raised || isLate() || (outer != null && outer.isRaised());
    }

    private boolean isLate() {
        return limit > 0 && System.nanoTime() - began > limit;
    }

    /** Throws if it is raised. */
    public void check() {
        if (raised) {
            throw new CypherException(ErrorCode.TERMINATED, "The statement was cancelled");
        } else if (isLate()) {
            throw new CypherException(
                    ErrorCode.TIMED_OUT,
                    "The statement ran out of its time limit of " + limit / 1_000_000 + " ms"
                            + (outer == null ? "" : ". Raise the limit with Settings.withTimeLimit or --time-limit"));
        } else if (outer != null) {
            outer.check();
        }
    }
}
