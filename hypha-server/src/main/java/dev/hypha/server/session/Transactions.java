package dev.hypha.server.session;

import dev.hypha.Database;
import dev.hypha.core.bridge.Bridge;
import dev.hypha.core.hosting.HostedTransaction;
import dev.hypha.server.options.ServerOptions;
import dev.hypha.server.watch.Client;
import dev.hypha.server.watch.Metrics;
import dev.hypha.server.watch.SlowLog;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;

/** A server's open transactions. A thread of its own ends those that are late, left alone or terminated. */
public final class Transactions implements AutoCloseable {
    private static final long SWEEP_NANOS = 100_000_000;

    final Database database;
    final Bridge bridge = Bridge.get();
    final ServerOptions options;
    final SlowLog log;
    final Writers writers;
    final AtomicLong lastQuery = new AtomicLong();

    private final Metrics metrics;
    private final Set<ServedTransaction> open = ConcurrentHashMap.newKeySet();
    private final AtomicLong lastNumber = new AtomicLong();
    private volatile boolean closing;
    private volatile boolean closed;

    public Transactions(Database database, ServerOptions options, Metrics metrics) {
        this.database = database;
        this.options = options;
        this.metrics = metrics;
        this.log = new SlowLog(options, metrics);
        this.writers = new Writers(bridge.backendOf(database));
        Thread.ofPlatform().name("hypha-transactions").daemon().start(() -> {
            while (!closed) {
                LockSupport.parkNanos(SWEEP_NANOS);
                sweep();
            }
        });
    }

    /** A full heap must not end the thread, or no idle writer would ever lose its turn again. */
    private void sweep() {
        try {
            open.forEach(ServedTransaction::sweep);
        } catch (OutOfMemoryError _) {
            // The next sweep does what this one could not.
        }
    }

    /** It takes neither a snapshot nor the writer's turn until its first statement. */
    public ServedTransaction begin(Client client, Terms terms) {
        ServedTransaction transaction = new ServedTransaction(this, lastNumber.incrementAndGet(), client, terms);
        open.add(transaction);
        metrics.openTransactions.increment();
        if (closing) {
            transaction.close();
            throw stopping();
        }
        return transaction;
    }

    /** Throws unless the database answers. It is counted nowhere. */
    public void ping() {
        if (closing) {
            throw stopping();
        }
        database.query("RETURN 1").close();
    }

    public List<HostedTransaction> describe() {
        return open.stream()
                .sorted(Comparator.comparingLong(transaction -> transaction.number))
                .map(ServedTransaction::describe)
                .toList();
    }

    /** Returns whether there was such a transaction. */
    public boolean terminate(String id) {
        for (ServedTransaction transaction : open) {
            if (transaction.id().equals(id)) {
                transaction.stop(Status.TERMINATED.failure("The transaction was ended by TERMINATE TRANSACTIONS"));
                return true;
            }
        }
        return false;
    }

    void ended(ServedTransaction transaction, boolean committed) {
        (committed ? metrics.commits : metrics.rollbacks).increment();
        metrics.openTransactions.decrement();
        open.remove(transaction);
    }

    /** Returns when every transaction has ended. */
    @Override
    public void close() {
        closing = true;
        long began = System.nanoTime();
        while (!open.isEmpty()) {
            if (System.nanoTime() - began > options.grace.toNanos()) {
                open.forEach(transaction -> transaction.stop(stopping()));
            }
            LockSupport.parkNanos(SWEEP_NANOS / 10);
        }
        closed = true;
    }

    private static Failure stopping() {
        return Status.UNAVAILABLE.failure("The server is stopping");
    }
}
