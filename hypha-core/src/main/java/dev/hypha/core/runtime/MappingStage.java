package dev.hypha.core.runtime;

import org.jspecify.annotations.Nullable;

/** A stage that turns each frame into one other. */
public abstract class MappingStage implements Stage {
    /** The result may be empty. */
    public abstract Frame apply(Frame input, Context context);

    @Override
    public final Cursor open(Context context, Frame start) {
        return new Cursor() {
            private @Nullable Frame pending;

            @Override
            public void push(Frame input) {
                pending = input;
            }

            @Override
            public @Nullable Frame pull() {
                Frame input = pending;
                pending = null;
                return input == null ? null : apply(input, context);
            }
        };
    }
}
