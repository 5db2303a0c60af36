package dev.hypha.core.runtime;

import dev.hypha.core.table.Cleaning;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.lang.ref.Cleaner;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One statement's memory budget. Operators claim estimates of what they hold. All the statements of a JVM also draw on
 * one pool, so that many of them together do not exhaust the heap.
 */
public final class Memory {
    private static final long POOL = Runtime.getRuntime().maxMemory() / 5 * 3;
    private static final AtomicLong POOL_USED = new AtomicLong();

    /** Claims grow in steps of this size, and the first step is free, so a small query never counts anything. */
    private static final long STEP = 1 << 15;

    public final long limit;
    private final long spillThreshold;
    private @Nullable AtomicLong used;
    private Cleaner.@Nullable Cleanable giveBack;
    private boolean closed;

    Memory(Limits limits) {
        this.limit = limits.memory();
        this.spillThreshold = limits.spillThreshold();
    }

    /** {@code holder} names what it is for in an error, such as "collect()". */
    public Claim claim(String holder) {
        return new Claim(holder);
    }

    /** Throws unless so many more bytes would fit. It is for values that are soon dropped, or claimed by another. */
    public synchronized void requireRoom(long bytes, String holder) {
        if (bytes > limit - used()) {
            throw new CypherException(
                    ErrorCode.MEMORY_LIMIT,
                    "The query needs more than its memory limit of " + megabytes(limit) + " for " + holder
                            + ", which cannot spill to disk. Raise the limit with Settings.withMemoryLimit or --memory-limit");
        } else if (!poolHas(bytes)) {
            throw new CypherException(
                    ErrorCode.MEMORY_BUSY,
                    "Other queries hold the memory that this one needs for " + holder + ". Together they may have "
                            + megabytes(Math.max(POOL, limit)) + ": try again, or raise the heap with -Xmx");
        }
    }

    private boolean poolHas(long bytes) {
        return bytes <= Math.max(POOL, limit) - POOL_USED.get();
    }

    private long used() {
        return used == null ? 0 : used.get();
    }

    private void add(long bytes) {
        if (closed) {
            return;
        } else if (used == null) {
            AtomicLong counter = new AtomicLong();
            used = counter;
            // A program may drop a result without closing it.
            giveBack = Cleaning.CLEANER.register(this, () -> POOL_USED.addAndGet(-counter.getAndSet(0)));
        }
        used.addAndGet(bytes);
        POOL_USED.addAndGet(bytes);
    }

    synchronized void close() {
        closed = true;
        if (giveBack != null) {
            giveBack.clean();
        }
    }

    private static String megabytes(long bytes) {
        return (bytes >> 20) + " MB";
    }

    /** What one operator holds. It only grows until it is released. */
    public final class Claim {
        private final String holder;
        private long counted;

        private Claim(String holder) {
            this.holder = holder;
        }

        /** Raises the claim to so many bytes, or throws. */
        public void hold(long bytes) {
            if (bytes > counted + STEP) {
                synchronized (Memory.this) {
                    requireRoom(bytes - counted, holder);
                    raise(bytes);
                }
            }
        }

        /**
         * The same for an operator that spills if the answer is no. It gets half of what the others leave, so that
         * those after it find room too, and at least a little.
         */
        public boolean tryHold(long bytes) {
            if (bytes > spillThreshold) {
                return false;
            } else if (bytes <= counted + STEP) {
                return true;
            }
            synchronized (Memory.this) {
                boolean fits = bytes <= limit / 64
                        || (bytes <= (limit - used() + counted) / 2 && poolHas(2 * bytes - counted));
                if (fits) {
                    raise(bytes);
                }
                return fits;
            }
        }

        private void raise(long bytes) {
            add(bytes - counted);
            counted = bytes;
        }

        public void release() {
            if (counted > 0) {
                synchronized (Memory.this) {
                    raise(0);
                }
            }
        }
    }
}
