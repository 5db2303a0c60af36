package dev.hypha.core.runtime;

import org.jspecify.annotations.Nullable;

/** A sequence of frames. */
public interface Frames {
    /** The next frame, or null at the end. */
    @Nullable
    Frame next();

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
