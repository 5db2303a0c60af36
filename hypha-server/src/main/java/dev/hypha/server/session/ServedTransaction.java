package dev.hypha.server.session;

import dev.hypha.Cancellation;
import dev.hypha.core.hosting.Host;
import dev.hypha.core.hosting.HostedTransaction;
import dev.hypha.server.watch.Client;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A client's transaction. Any failure ends it, as in Neo4j, and is thrown again at each later use. Its lock is held
 * while it works and never while it waits for its client, so another thread can always roll back one that is idle.
 */
public final class ServedTransaction implements AutoCloseable {
    private static final int MOST_OPEN_RESULTS = 1000;

    final long number;
    final Transactions server;
    final Client client;
    final Access access;

    private final Terms terms;
    private final long began = System.nanoTime();
    private final ReentrantLock lock = new ReentrantLock();
    private final Cancellation cancellation = new Cancellation();
    private final List<ServedResult> results = new ArrayList<>();
    private volatile @Nullable ServedResult current;
    private volatile @Nullable Failure stopped;
    private volatile long lastWork = began;
    private volatile boolean ended;

    /** An auto-commit statement that writes has committed before its rows are read. */
    private volatile boolean committed;

    ServedTransaction(Transactions server, long number, Client client, Terms terms) {
        this.server = server;
        this.number = number;
        this.client = client;
        this.terms = terms;
        this.access = new Access(server, terms);
    }

    public boolean isExplicit() {
        return terms.explicit();
    }

    public boolean hasEnded() {
        return ended;
    }

    /** Why it was stopped, or failed; null if neither has happened. */
    public @Nullable Failure failure() {
        return stopped;
    }

    public ServedResult run(String text, Map<String, @Nullable Object> parameters) {
        return work(() -> {
            if (results.size() == MOST_OPEN_RESULTS) {
                throw Status.INVALID_REQUEST.failure(
                        "A transaction may have " + MOST_OPEN_RESULTS + " results that have not been read to the end");
            }
            ServedResult result = new ServedResult(this, text, parameters);
            results.add(result);
            current = result;
            if (result.start() && !terms.explicit()) {
                survive();
            }
            return result;
        });
    }

    /** A request to stop that came too late for the commit must not make the client think that it failed. */
    private synchronized void survive() {
        committed = true;
        stopped = null;
    }

    /** Counts as work, for a client that has nothing to run yet. */
    public void keepAlive() {
        work(() -> true);
    }

    /** Returns a bookmark. */
    public String commit() {
        if (!committed) {
            work(() -> {
                List.copyOf(results).forEach(result -> result.end(null));
                access.commit();
                committed = true;
                return true;
            });
        }
        close();
        return "hypha:" + number;
    }

    /** Makes it fail soon, unless it is already committing. Any thread may call it, and it does not block. */
    public synchronized void stop(Failure reason) {
        if (stopped == null) {
            stopped = told(reason);
        }
        cancellation.cancel();
    }

    /** After the commit, no failure may lead the client to write again. */
    private Failure told(Failure failure) {
        return committed
                ? Status.TERMINATED.failure(
                        failure.getMessage() + ". Its statement had committed, and only rows are lost")
                : failure;
    }

    /** Rolls back, unless it has committed. */
    @Override
    public void close() {
        lock.lock();
        try {
            if (!ended) {
                ended = true;
                release();
            }
        } finally {
            lock.unlock();
        }
    }

    private void release() {
        try {
            List.copyOf(results).forEach(result -> result.end(stopped));
        } finally {
            try {
                access.close();
            } finally {
                server.ended(this, committed);
            }
        }
    }

    <T> T work(Supplier<T> work) {
        lock.lock();
        try {
            Failure earlier = stopped;
            if (earlier != null || ended) {
                throw earlier != null ? earlier : Status.INVALID_REQUEST.failure("The transaction has ended");
            }
            return cancellation.call(work);
        } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
            Failure met = Failure.of(e);
            Failure reason = stopped;
            Failure failure = reason != null && met.is(Status.TERMINATED) ? reason : told(met);
            stopped = failure;
            close();
            throw failure;
        } finally {
            lastWork = System.nanoTime();
            lock.unlock();
        }
    }

    void ended(ServedResult result) {
        results.remove(result);
        current = results.isEmpty() ? null : results.getLast();
    }

    /** Applies the time limits, and rolls back a transaction that was stopped while it was idle. */
    void sweep() {
        Duration own = terms.timeLimit();
        Duration most = server.options.transactionLimit;
        Duration idle = access.holdsUpWriters()
                        || (terms.explicit() && client.protocol().equals("http"))
                ? server.options.idleLimit
                : server.options.readerIdleLimit();
        if (!committed && hasPassed(own, began)) {
            stop(Status.CLIENT_TIMED_OUT.failure(
                    "The transaction ran out of the " + own.toMillis() + " ms that its client gave it"));
        } else if (!committed && hasPassed(most, began)) {
            stop(Status.TIMED_OUT.failure(
                    "The transaction ran out of the server's limit of " + most.toMillis() + " ms"));
        }
        if ((stopped != null || hasPassed(idle, lastWork)) && lock.tryLock()) {
            try {
                if (hasPassed(idle, lastWork)) {
                    stop(Status.TIMED_OUT.failure(
                            "The transaction was idle for " + idle.toMillis() + " ms, and was ended"));
                }
                if (stopped != null) {
                    close();
                }
            } catch (RuntimeException e) {
                stopped = Failure.of(e);
            } finally {
                lock.unlock();
            }
        }
    }

    private static boolean hasPassed(Duration limit, long since) {
        return limit.isPositive() && System.nanoTime() - since > TimeUnit.NANOSECONDS.convert(limit);
    }

    String id() {
        return Host.DATABASE + "-transaction-" + number;
    }

    HostedTransaction describe() {
        long now = System.nanoTime();
        ServedResult query = current;
        return new HostedTransaction(
                id(),
                query == null ? "" : "query-" + query.number,
                client.id(),
                client.addressText(),
                server.options.user,
                query == null ? "" : query.text,
                Instant.now().minusNanos(now - began).truncatedTo(ChronoUnit.MILLIS),
                stopped == null ? "Running" : "Terminated",
                Duration.ofNanos(now - began),
                Duration.ofNanos(lock.isLocked() ? 0 : Math.max(0, now - lastWork)),
                client.protocol(),
                terms.metadata(),
                access.isWriting());
    }
}
