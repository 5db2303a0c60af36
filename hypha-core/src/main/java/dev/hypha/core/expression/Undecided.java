package dev.hypha.core.expression;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Gather;

/** The rows of a frame that still need an answer, for expressions that evaluate an operand only where they must. */
final class Undecided {
    private final Frame whole;

    /** For each row of {@link #frame}, its number in the whole frame. */
    int[] rows;

    Frame frame;

    Undecided(Frame whole) {
        this.whole = whole;
        this.frame = whole;
        this.rows = Gather.range(0, whole.size);
    }

    boolean remain() {
        return frame.size > 0;
    }

    /** Goes on with the first {@code count} of {@code remaining}, which are row numbers in the whole frame. */
    void narrow(int[] remaining, int count) {
        if (count < frame.size) {
            rows = remaining;
            frame = whole.select(remaining, count);
        }
    }
}
