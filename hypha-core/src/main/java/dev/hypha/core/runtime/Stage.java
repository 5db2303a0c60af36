package dev.hypha.core.runtime;

/** A compiled operator. It holds no state of any run, so runs and threads share it. */
public interface Stage {
    /** Opens a cursor for a pipeline that begins with the rows of {@code start}. */
    Cursor open(Context context, Frame start);
}
