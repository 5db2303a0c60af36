package dev.hypha.core.runtime;

import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/** Looks at statements that wait for another system, and so cannot look at their own limits. */
final class Watchdog {
    private static final long MILLISECONDS = 50;
    private static final ScheduledThreadPoolExecutor TIMER = new ScheduledThreadPoolExecutor(
            1, Thread.ofPlatform().name("hypha-watchdog").daemon().factory());

    static {
        TIMER.setRemoveOnCancelPolicy(true);
    }

    private Watchdog() {}

    static Future<?> repeat(Runnable look) {
        return TIMER.scheduleWithFixedDelay(look, MILLISECONDS, MILLISECONDS, TimeUnit.MILLISECONDS);
    }
}
