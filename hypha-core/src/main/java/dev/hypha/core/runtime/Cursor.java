package dev.hypha.core.runtime;

import org.jspecify.annotations.Nullable;

/**
 * One operator in one run. Its pipeline pulls until it gets null, then pushes one more frame or calls {@link #finish},
 * and pulls again. Frames never change, so a cursor may keep those that it is given.
 */
public interface Cursor {
    /** Takes a frame that has at least one row. */
    void push(Frame input);

    /** The next frame, which may be empty, or null if there is none without more input. */
    @Nullable
    Frame pull();

    /** Says that there is no more input. */
    default void finish() {}

    /** True once more input would make no difference. */
    default boolean isFull() {
        return false;
    }

    /** Gives back its memory and files. It is not used again. */
    default void close() {}
}
