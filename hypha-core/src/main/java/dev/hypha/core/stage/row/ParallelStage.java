package dev.hypha.core.stage.row;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.plan.Step;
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

    /** The source, if it is one scan and nothing more. */
    private final MatchOperator.@Nullable Scan onlyScan;

    ParallelStage(RowOperator.Parallel parallel, Set<Symbol> live, Compilation compilation) {
        Set<Symbol> inputs = parallel.body().inputs(live);
        this.body = compilation.program(parallel.body(), live);
        this.source = compilation.program(parallel.source(), inputs);
        this.handedOver = Compilation.slots(inputs);
        this.morselSize = parallel.morselSize();
        List<Step> steps = parallel.source().steps();
        this.onlyScan = steps.size() == 1
                        && steps.getFirst().operator() instanceof MatchOperator.Scan scan
                        && Set.of(scan.symbol()).containsAll(inputs)
                ? scan
                : null;
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Morsels morsels = morsels(input, context);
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

    private Morsels morsels(Frame input, Context context) {
        // A profile counts the rows of a step only in a pipeline.
        Morsels scanned = onlyScan != null && input.size == 1 && context.execution.profile == null
                ? Morsels.OfScan.ifDense(onlyScan, context.graph(), morselSize)
                : null;
        return scanned != null
                ? scanned
                : new Morsels.OfFrames(source.run(input, context.fork()), handedOver, morselSize);
    }
}
