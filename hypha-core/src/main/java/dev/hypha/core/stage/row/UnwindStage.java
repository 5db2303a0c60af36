package dev.hypha.core.stage.row;

import dev.hypha.core.expression.Elements;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.ExpandingStage;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.stage.Compilation;
import dev.hypha.cypher.error.Position;

/** Runs {@link RowOperator.Unwind}. */
final class UnwindStage extends ExpandingStage {
    private final Elements elements;

    UnwindStage(RowOperator.Unwind unwind, Compilation compilation) {
        this.elements = new Elements(unwind.element().id(), compilation.evaluator(unwind.list()), Position.NONE);
    }

    @Override
    public Frames expand(Frame input, Context context) {
        Elements.Walk walk = elements.walk(input, elements.lists(input, context));
        return () -> walk.next(context.batchSize);
    }
}
