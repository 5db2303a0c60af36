package dev.hypha.core.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A compiled plan. */
public final class Program {
    final Stage[] stages;
    final Object[] steps;
    final int firstOnNewView;

    /**
     * Makes a program from its stages.
     *
     * @param steps what each stage is known by in a {@link Profile}
     * @param firstOnNewView the stages from here on see the statement's own writes
     */
    public Program(List<Stage> stages, List<?> steps, int firstOnNewView) {
        this.stages = stages.toArray(new Stage[0]);
        this.steps = steps.toArray();
        this.firstOnNewView = firstOnNewView;
    }

    public Pipeline run(Frame start, Context context) {
        return new Pipeline(this, context, start, null);
    }

    /** Runs on the frames of {@code source} in place of the start frame's own rows. */
    public Pipeline run(Frame start, Frames source, Context context) {
        return new Pipeline(this, context, start, source);
    }

    /** The stage of a program that has exactly one, otherwise null. */
    public @Nullable Stage onlyStage() {
        return stages.length == 1 ? stages[0] : null;
    }
}
