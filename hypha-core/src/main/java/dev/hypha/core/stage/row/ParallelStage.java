package dev.hypha.core.stage.row;

import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.HelperThreads;
import dev.hypha.core.runtime.Pipeline;
import dev.hypha.core.runtime.Program;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link RowOperator.Parallel}. The caller's thread works too, and waits only for helpers that have begun, so a
 * busy pool makes a query serial and never stalls it.
 */
final class ParallelStage extends ExpandingStage {
    private final Program source;
    private final Program body;
    private final int[] handedOver;
    private final int morselSize;

    ParallelStage(RowOperator.Parallel parallel, Set<Symbol> live, Compilation compilation) {
        Set<Symbol> inputs = parallel.body().inputs(live);
        this.body = compilation.program(parallel.body(), live);
        this.source = compilation.program(parallel.source(), inputs);
        this.handedOver = Compilation.slots(inputs);
        this.morselSize = parallel.morselSize();
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Morsels morsels = new Morsels(source.run(input, context.fork()));
        List<Helper> helpers = new ArrayList<>();
        for (int i = 1; i < context.execution.tuning.threads() && morsels.hasWork(); i++) {
            Helper helper = new Helper(
                    () -> context.execution.watching(
                            () -> body.run(Frame.of(1), morsels, context.fork()).fill()),
                    morsels);
            helpers.add(helper);
            HelperThreads.offer(helper);
        }
        Pipeline own = body.run(input, morsels, context);
        try {
            own.fill();
            List<Pipeline> others = new ArrayList<>();
            helpers.forEach(helper -> helper.addTo(others));
            own.absorb(others);
        } finally {
            morsels.stop();
        }
        return own.finishFilled();
    }

    /** The source's rows, in pieces that any thread may take. */
    private final class Morsels implements Frames {
        private final Frames frames;
        private @Nullable Frame current;
        private int position;
        private boolean stopped;

        /** Reads the first frame at once, so that a source which is parallel itself has the helpers to itself. */
        Morsels(Frames frames) {
            this.frames = frames;
            this.current = frames.next();
        }

        synchronized boolean hasWork() {
            return current != null;
        }

        synchronized void stop() {
            stopped = true;
        }

        @Override
        public synchronized @Nullable Frame next() {
            if (!stopped && current != null && position == current.size) {
                current = null;
                position = 0;
                current = frames.next();
            }
            if (stopped || current == null) {
                return null;
            }
            int from = position;
            position = Math.min(current.size, from + morselSize);
            return current.slice(from, position).detach(handedOver);
        }
    }

    private static final class Helper implements Runnable {
        private final Supplier<Pipeline> work;
        private final Morsels morsels;
        private final AtomicBoolean claimed = new AtomicBoolean();
        private final CompletableFuture<Pipeline> result = new CompletableFuture<>();

        Helper(Supplier<Pipeline> work, Morsels morsels) {
            this.work = work;
            this.morsels = morsels;
        }

        @Override
        public void run() {
            if (claimed.compareAndSet(false, true)) {
                try {
                    result.complete(work.get());
                } catch (RuntimeException | Error e) {
                    morsels.stop();
                    result.completeExceptionally(e);
                }
            }
        }

        void addTo(List<Pipeline> filled) {
            if (claimed.compareAndSet(false, true)) {
                return;
            }
            try {
                filled.add(result.join());
            } catch (CompletionException e) {
                if (e.getCause() instanceof Error error) {
                    throw error;
                }
                throw e.getCause() instanceof RuntimeException cause ? cause : e;
            }
        }
    }
}
