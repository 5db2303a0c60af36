package dev.hypha.core.runtime;

import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Watch;
import java.time.Instant;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The state that all the threads of one running statement share. */
public final class Execution implements Watch, AutoCloseable {
    private static final int COUNTERS = Counter.values().length;

    /** A result whose last rows were read before its database closed still needs a few steps to find its end. */
    private static final int CHECKS_AFTER_CLOSING = 100;

    private static final int MOST_NOTICES = 20;

    public final Tuning tuning;
    public final Limits limits;
    public final Memory memory;
    public final @Nullable Profile profile;

    private final Map<String, @Nullable Object> parameters;
    private final @Nullable Writes writes;
    private final @Nullable Instant transactionTime;
    private final long[] counters;
    private final StopSignal stop;
    private final StopSignal closing;
    private final Memory.@Nullable Claim written;
    private int checksAfterClosing;
    private volatile boolean ended;
    private @Nullable Instant statementTime;
    private @Nullable IdentityHashMap<Stage, Object> shared;
    private @Nullable List<Runnable> cleanUps;
    private volatile List<Notice> notices = List.of();
    private volatile boolean deferredError;
    private boolean mayMeetDeleted;

    /**
     * Begins a statement.
     *
     * @param closing is raised when the database closes
     * @param writes null if it only reads
     * @param transactionTime null if the statement is its own transaction
     */
    public Execution(
            Tuning tuning,
            Limits limits,
            StopSignal stop,
            StopSignal closing,
            Map<String, @Nullable Object> parameters,
            @Nullable Writes writes,
            @Nullable Instant transactionTime,
            @Nullable Profile profile) {
        this.tuning = tuning;
        this.limits = limits;
        this.stop = stop;
        this.closing = closing;
        this.memory = new Memory(limits);
        this.written = writes == null
                ? null
                : memory.claim("the changes of one transaction (CALL { ... } IN TRANSACTIONS makes smaller ones)");
        this.parameters = parameters;
        this.writes = writes;
        this.transactionTime = transactionTime;
        this.profile = profile;
        this.counters = new long[writes == null ? 0 : COUNTERS];
    }

    /** Throws if the statement must stop. It costs a few reads, and anything that may run for long calls it as it goes. */
    @Override
    public void check() {
        stop.check();
        if (closing.isRaised() && ++checksAfterClosing > CHECKS_AFTER_CLOSING) {
            requireOpen();
        }
        if (ended) {
            throw new CypherException(ErrorCode.TERMINATED, "The statement has ended");
        }
        if (writes != null && written != null) {
            written.hold(writes.heldBytes());
        }
    }

    public void requireOpen() {
        if (closing.isRaised()) {
            throw new CypherException(
                    ErrorCode.DATABASE_UNAVAILABLE, "The database was closed while the statement ran");
        }
    }

    @Override
    public void requireRoom(long bytes) {
        memory.requireRoom(bytes, "a list or string");
    }

    /** Runs work in which operations on large values keep to this statement's limits. */
    public <T extends @Nullable Object> T watching(Supplier<T> work) {
        return ScopedValue.where(Watch.CURRENT, this).call(work::get);
    }

    /** The value of an expression that reads parameters, and no row. */
    public @Nullable Object constant(Expression expression) {
        return Cypher.evaluate(expression, parameters);
    }

    /** Waits for another system, which {@code interrupter} stops if the statement must stop meanwhile. */
    public <T extends @Nullable Object> T awaiting(Runnable interrupter, Supplier<T> work) {
        check();
        Future<?> watch = Watchdog.repeat(() -> {
            if (stop.isRaised() || closing.isRaised()) {
                interrupter.run();
            }
        });
        try {
            return work.get();
        } catch (CypherException e) {
            check();
            requireOpen();
            throw e;
        } finally {
            watch.cancel(false);
        }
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

    /** A repeated notice counts once, and only the first few are kept. */
    public synchronized void warn(Notice notice) {
        if (notices.size() < MOST_NOTICES && !notices.contains(notice)) {
            notices = Stream.concat(notices.stream(), Stream.of(notice)).toList();
        }
    }

    public List<Notice> notices() {
        return notices;
    }

    /** Has something released when the statement ends, however it ends. */
    public synchronized void onClose(Runnable cleanUp) {
        if (cleanUps == null) {
            cleanUps = new ArrayList<>();
        }
        cleanUps.add(cleanUp);
    }

    @Override
    public void close() {
        // A helper that holds the lock, to build what is shared, stops at this.
        ended = true;
        List<Runnable> due;
        synchronized (this) {
            due = cleanUps;
            cleanUps = null;
        }
        memory.close();
        if (due != null) {
            due.forEach(Runnable::run);
        }
    }
}
