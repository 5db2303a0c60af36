package dev.hypha.core.runtime;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;

/** The threads that help statements. They are not the common pool's, where a long run would starve the program's tasks. */
public final class HelperThreads {
    private static final ForkJoinPool POOL =
            new ForkJoinPool(Math.max(1, Runtime.getRuntime().availableProcessors() - 1));

    private HelperThreads() {}

    /** The work may never start, so the caller must be able to do without it. */
    public static <T> Help<T> offer(Supplier<T> work) {
        Help<T> help = new Help<>(work);
        POOL.execute(help::run);
        return help;
    }

    /** Work that was offered. */
    public static final class Help<T> {
        private final Supplier<T> work;
        private final AtomicBoolean claimed = new AtomicBoolean();
        private final CompletableFuture<T> result = new CompletableFuture<>();

        private Help(Supplier<T> work) {
            this.work = work;
        }

        private void run() {
            try {
                if (!claimed.getAndSet(true)) {
                    result.complete(work.get());
                }
            } catch (RuntimeException | Error e) {
                result.completeExceptionally(e);
            }
        }

        /** Waits for the result, or withdraws work that has not begun. So a busy pool never stalls a statement. */
        public Optional<T> end() {
            try {
                return claimed.getAndSet(true) ? Optional.of(result.join()) : Optional.empty();
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
    }
}
