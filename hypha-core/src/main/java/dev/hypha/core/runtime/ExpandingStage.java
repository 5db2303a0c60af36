package dev.hypha.core.runtime;

import org.jspecify.annotations.Nullable;

/** A stage that turns each frame into any number of others, made as they are asked for. */
public abstract class ExpandingStage implements Stage {
    public abstract Frames expand(Frame input, Context context);

    @Override
    public final Cursor open(Context context, Frame start) {
        return new Cursor() {
            private @Nullable Frames pending;

            @Override
            public void push(Frame input) {
                pending = expand(input, context);
            }

            @Override
            public @Nullable Frame pull() {
                Frame output = pending == null ? null : pending.next();
                if (output == null) {
                    pending = null;
                }
                return output;
            }

            @Override
            public void close() {
                if (pending != null) {
                    pending.close();
                }
            }
        };
    }
}
