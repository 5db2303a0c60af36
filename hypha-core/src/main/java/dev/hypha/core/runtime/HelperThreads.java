package dev.hypha.core.runtime;

import java.util.concurrent.ForkJoinPool;

/** The threads that help statements. They are not the common pool's, where a long run would starve the program's tasks. */
public final class HelperThreads {
    private static final ForkJoinPool POOL =
            new ForkJoinPool(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));

    private HelperThreads() {}

    /** It may start late, so the caller must be able to do the work alone. */
    public static void offer(Runnable work) {
        POOL.execute(work);
    }
}
