package dev.hypha.core.runtime;

/** A cursor that gives nothing before the end of its input, and whose input can be split among threads. */
public interface MergingCursor extends Cursor {
    /**
     * Takes a frame while other threads fill cursors of their own. Returns false if it has no room for another, and can
     * spill only once it has taken theirs over.
     */
    default boolean pushShared(Frame input) {
        push(input);
        return true;
    }

    /** Does whatever makes {@link #absorb} quicker, on its own thread, once that has no more input for it. */
    default void endShare() {}

    /** Takes over what was pushed to another cursor of the same stage. Neither has been finished. */
    void absorb(MergingCursor other);

    /** The same, where nothing more will be pushed or absorbed. */
    default void absorbLast(MergingCursor other) {
        absorb(other);
    }
}
