package dev.hypha.core.runtime;

import org.jspecify.annotations.Nullable;

/** A sequence of frames. */
public interface Frames extends AutoCloseable {
    Frames NONE = () -> null;
    /** The next frame, or null at the end. */
    @Nullable
    Frame next();

    /** Gives back memory and files before the statement ends. Reaching the end of a pipeline does that too. */
    @Override
    default void close() {}

    /** The rows of one frame, in frames of at most {@code batchSize}. */
    static Frames inBatches(Frame frame, int batchSize) {
        return new Frames() {
            private int position;

            @Override
            public @Nullable Frame next() {
                if (position == frame.size) {
                    return null;
                }
                int from = position;
                position += Math.min(frame.size - from, batchSize);
                return frame.size <= batchSize ? frame : frame.slice(from, position);
            }
        };
    }
}
