package dev.hypha.core.runtime;

import java.util.IdentityHashMap;

/** The rows and time of each step of a plan, summed over threads. A step's time includes its nested plans. */
public final class Profile {
    private final IdentityHashMap<Object, long[]> totals = new IdentityHashMap<>();

    synchronized void add(Object step, long rows, long nanos) {
        long[] total = totals.computeIfAbsent(step, _ -> new long[2]);
        total[0] += rows;
        total[1] += nanos;
    }

    public synchronized long rows(Object step) {
        return totals.getOrDefault(step, new long[2])[0];
    }

    public synchronized long nanos(Object step) {
        return totals.getOrDefault(step, new long[2])[1];
    }
}
