package dev.hypha.server.session;

import dev.hypha.core.backend.Backend;
import dev.hypha.core.backend.StoreBackend;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;

/** What a server knows of its writers: whether any has been at work lately, and how those that clash begin. */
final class Writers {
    private static final int MOST_OPENINGS = 1024;
    private static final long REMEMBERED_NANOS = Duration.ofMinutes(10).toNanos();

    /** False for an SQL database, to which other programs write too. */
    private final boolean seesAll;

    /** True for SQLite, unless it is in WAL mode. */
    final boolean waitForReaders;

    private final AtomicLong begun = new AtomicLong();
    private final AtomicLong ended = new AtomicLong();

    /** The hashes of first statements, each with when a transaction that began so last went on to write. */
    private final Map<Integer, Long> openings = new ConcurrentHashMap<>();

    Writers(Backend backend) {
        seesAll = backend instanceof StoreBackend;
        waitForReaders = backend.readersHoldUpWriters();
    }

    /** Comes before asking for the writer's turn. */
    void begin() {
        begun.incrementAndGet();
    }

    /** Comes after the commit or rollback. */
    void end() {
        ended.incrementAndGet();
    }

    /** Comes before taking a snapshot. */
    long mark() {
        return ended.get();
    }

    /** For the holder of the writer's turn: whether the snapshot after a mark is sure to be the latest. */
    boolean isAloneSince(long mark) {
        return seesAll && begun.get() == mark + 1;
    }

    /** Has transactions that begin with this statement take the writer's turn at once, so that they cannot clash. */
    void expectWritesAfter(String opening) {
        if (openings.size() >= MOST_OPENINGS) {
            openings.clear();
        }
        openings.put(opening.hashCode(), System.nanoTime());
    }

    boolean expectsWritesAfter(String opening) {
        Long when = openings.isEmpty() ? null : openings.get(opening.hashCode());
        return when != null && System.nanoTime() - when < REMEMBERED_NANOS;
    }
}
