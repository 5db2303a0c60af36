package dev.hypha.core.storage;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;

/** The right to write, given out in order of arrival. Any thread may release it, and interrupts do not affect it. */
final class Turn {
    private static final long NANOS_BETWEEN_CHECKS = 50_000_000;

    private final Deque<Thread> waiting = new ArrayDeque<>();
    private boolean taken;

    /** {@code check} runs before the wait and now and then during it, and may throw to end it. */
    void take(Duration limit, Runnable check) {
        check.run();
        synchronized (this) {
            if (!taken && waiting.isEmpty()) {
                taken = true;
                return;
            }
            waiting.add(Thread.currentThread());
        }
        long began = System.nanoTime();
        boolean interrupted = false;
        try {
            while (!takeIfFirst()) {
                check.run();
                long left = TimeUnit.NANOSECONDS.convert(limit) - (System.nanoTime() - began);
                if (left <= 0) {
                    throw new CypherException(
                            ErrorCode.WRITER_BUSY,
                            "Another transaction was still writing after " + limit.toMillis() + " ms. Try again");
                }
                LockSupport.parkNanos(this, Math.min(left, NANOS_BETWEEN_CHECKS));
                interrupted |= Thread.interrupted();
            }
        } finally {
            leaveQueue();
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    private synchronized boolean takeIfFirst() {
        boolean free = !taken && Thread.currentThread().equals(waiting.peek());
        taken |= free;
        return free;
    }

    private synchronized void leaveQueue() {
        waiting.remove(Thread.currentThread());
        if (!taken) {
            LockSupport.unpark(waiting.peek());
        }
    }

    synchronized void release() {
        taken = false;
        LockSupport.unpark(waiting.peek());
    }
}
