package dev.hypha.core.runtime;

import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state that all the threads of one running statement share. */
public final class Execution implements AutoCloseable {
    private static final int COUNTERS = Counter.values().length;

    public final Tuning tuning;
    public final @Nullable Profile profile;

    private final Map<String, @Nullable Object> parameters;
    private final @Nullable Writes writes;
    private final @Nullable Instant transactionTime;
    private final long[] counters;
    private final StopSignal stop = StopSignal.covering();
    private @Nullable Instant statementTime;
    private @Nullable IdentityHashMap<Stage, Object> shared;
    private @Nullable List<Runnable> cleanUps;
    private volatile boolean deferredError;
    private boolean mayMeetDeleted;

    /**
     * Begins a statement.
     *
     * @param writes null if it only reads
     * @param transactionTime null if the statement is its own transaction
     */
    public Execution(
            Tuning tuning,
            Map<String, @Nullable Object> parameters,
            @Nullable Writes writes,
            @Nullable Instant transactionTime,
            @Nullable Profile profile) {
        this.tuning = tuning;
        this.parameters = parameters;
        this.writes = writes;
        this.transactionTime = transactionTime;
        this.profile = profile;
        this.counters = new long[writes == null ? 0 : COUNTERS];
    }

    /** Throws if the statement must stop. It costs one read, and anything that may run for long calls it as it goes. */
    public void check() {
        if (stop.isRaised()) {
            throw new CypherException(ErrorCode.TERMINATED, "The statement was cancelled");
        }
    }

    /** The value of an expression that reads parameters, and no row. */
    public @Nullable Object constant(Expression expression) {
        return Cypher.evaluate(expression, parameters);
    }

    /** Waits for another system, which {@code interrupter} stops if the statement is cancelled meanwhile. */
    public <T extends @Nullable Object> T awaiting(Runnable interrupter, Supplier<T> work) {
        return stop.interrupting(interrupter, () -> {
            check();
            try {
                return work.get();
            } catch (CypherException e) {
                check();
                throw e;
            }
        });
    }

    public @Nullable Object parameter(String name) {
        return parameters.get(name);
    }

    public Writes writes() {
        return Objects.requireNonNull(writes, "The statement was dispatched as one that only reads");
    }

    @SuppressWarnings("EnumOrdinal") // The array is private to one run.
    public void count(Counter counter, long amount) {
        counters[counter.ordinal()] += amount;
    }

    /** The live totals, in the order of {@link Counter}; empty if the statement only reads. */
    public long[] counters() {
        return counters;
    }

    public synchronized Instant statementTime() {
        if (statementTime == null) {
            statementTime = Instant.now();
        }
        return statementTime;
    }

    public Instant transactionTime() {
        return transactionTime == null ? statementTime() : transactionTime;
    }

    /** Notes that a filter which ran early let a row pass because it failed on it. */
    public void deferError() {
        deferredError = true;
    }

    public boolean hasDeferredError() {
        return deferredError;
    }

    /** From now on a row may hold an entity that does not exist, so reads must check. */
    public void expectDeleted() {
        mayMeetDeleted = true;
    }

    public boolean mayMeetDeleted() {
        return mayMeetDeleted;
    }

    /** What a stage builds once for all the threads of this run. */
    public synchronized <T> T shared(Stage stage, Class<T> type, Supplier<T> build) {
        if (shared == null) {
            shared = new IdentityHashMap<>();
        }
        Object state = shared.get(stage);
        if (state == null) {
            state = build.get();
            shared.put(stage, state);
        }
        return type.cast(state);
    }

    /** Has something released when the statement ends, however it ends. */
    public synchronized void onClose(Runnable cleanUp) {
        if (cleanUps == null) {
            cleanUps = new ArrayList<>();
        }
        cleanUps.add(cleanUp);
    }

    @Override
    public synchronized void close() {
        if (cleanUps != null) {
            cleanUps.forEach(Runnable::run);
            cleanUps = null;
        }
    }
}
