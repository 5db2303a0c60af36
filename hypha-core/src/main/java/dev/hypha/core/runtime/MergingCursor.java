package dev.hypha.core.runtime;

/** A cursor that gives nothing before the end of its input, and whose input can be split among threads. */
public interface MergingCursor extends Cursor {
    /** Takes over what was pushed to another cursor of the same stage. Neither has been finished. */
    void absorb(MergingCursor other);
}
