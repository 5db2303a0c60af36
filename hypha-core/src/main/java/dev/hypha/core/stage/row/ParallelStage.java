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
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link RowOperator.Parallel}. The caller's thread works too.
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
        List<HelperThreads.Help<Pipeline>> helpers = new ArrayList<>();
        for (int i = 1; i < context.execution.tuning.threads() && morsels.hasWork(); i++) {
            helpers.add(HelperThreads.offer(() -> help(morsels, context.fork())));
        }
        Pipeline own = body.run(input, morsels, context);
        try {
            own.fill();
            List<Pipeline> others = new ArrayList<>();
            helpers.forEach(helper -> helper.end().ifPresent(others::add));
            own.absorb(others);
        } finally {
            morsels.stop();
        }
        return own.finishFilled();
    }

    private Pipeline help(Morsels morsels, Context context) {
        try {
            return context.execution.watching(
                    () -> body.run(Frame.of(1), morsels, context).fill());
        } catch (RuntimeException | Error e) {
            morsels.stop();
            throw e;
        }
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
}
