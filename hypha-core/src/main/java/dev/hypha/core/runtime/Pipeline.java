package dev.hypha.core.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One run of a program. It works from the last cursor backwards, so a cursor gets input only when all later ones have
 * run dry. It is a loop and not a chain of calls, so a statement may have thousands of clauses.
 */
public final class Pipeline implements Frames {
    private final Program program;
    private final Cursor[] cursors;
    private final Execution execution;
    private final @Nullable Frames source;
    private final @Nullable Profile profile;
    private @Nullable Frame start;

    /** The last cursor that will get no more input, or -1. */
    private int ended = -1;

    /** How many of the first cursors have been closed. */
    private int closed;

    /** Whether {@link #fill} had room for all of its input. */
    private boolean drained;

    Pipeline(Program program, Context context, Frame start, @Nullable Frames source) {
        this.program = program;
        this.source = source;
        this.start = start;
        this.execution = context.execution;
        this.profile = context.execution.profile;
        this.cursors = new Cursor[program.stages.length];
        for (int i = 0; i < cursors.length; i++) {
            cursors[i] = program.stages[i].open(i < program.firstOnNewView ? context : context.newView(), start);
        }
    }

    /** The next frame that has rows, or null at the end. */
    @Override
    public @Nullable Frame next() {
        return cursors.length == 0 ? input() : next(cursors.length - 1);
    }

    /** Runs to the end for the sake of its writes. */
    public void drain() {
        while (next() != null) {
            // The rows are not wanted.
        }
    }

    /** Pushes input into the last cursor, without finishing it, for as long as there is some and it has room. */
    public Pipeline fill() {
        boolean room = true;
        for (Frame frame; room && (frame = beforeLast()) != null; ) {
            long began = now();
            room = merging().pushShared(frame);
            record(cursors.length - 1, began, 0);
        }
        drained = room;
        if (drained) {
            merging().endShare();
        }
        return this;
    }

    /** After {@link #fill}, takes over from the pipelines of other threads, and reads any input that they had no room for. */
    public void absorb(List<Pipeline> others) {
        boolean allDrained = drained && others.stream().allMatch(other -> other.drained);
        for (int i = 0; i < others.size(); i++) {
            if (allDrained && i == others.size() - 1) {
                merging().absorbLast(others.get(i).merging());
            } else {
                merging().absorb(others.get(i).merging());
            }
        }
        pour(this);
        others.forEach(this::pour);
    }

    private void pour(Pipeline from) {
        for (Frame frame; (frame = from.beforeLast()) != null; ) {
            push(cursors.length - 1, frame);
        }
    }

    private @Nullable Frame beforeLast() {
        return cursors.length == 1 ? input() : next(cursors.length - 2);
    }

    private MergingCursor merging() {
        return (MergingCursor) cursors[cursors.length - 1];
    }

    @Override
    public void close() {
        closeUpTo(cursors.length - 1);
    }

    private void closeUpTo(int last) {
        for (; closed <= last; closed++) {
            cursors[closed].close();
        }
    }

    /** The rows of the last cursor, after {@link #absorb}. */
    public Frames finishFilled() {
        ended = cursors.length - 1;
        finish(ended);
        return this;
    }

    private @Nullable Frame next(int last) {
        int at = last;
        while (closed <= last) {
            execution.check();
            Frame frame = pull(at);
            if (frame != null) {
                if (frame.size > 0 && at == last) {
                    return frame;
                } else if (frame.size > 0) {
                    push(++at, frame);
                }
            } else if (at == ended || cursors[at].isFull()) {
                ended = at;
                closeUpTo(at);
                if (at == last) {
                    return null;
                }
                ended = ++at;
                finish(at);
            } else if (at > 0) {
                at--;
            } else if ((frame = input()) != null) {
                push(0, frame);
            } else {
                ended = 0;
                finish(0);
            }
        }
        return null;
    }

    private @Nullable Frame input() {
        if (source != null) {
            return source.next();
        }
        Frame first = start;
        start = null;
        return first == null || first.size == 0 ? null : first;
    }

    private @Nullable Frame pull(int at) {
        long began = now();
        Frame frame = cursors[at].pull();
        record(at, began, frame == null ? 0 : frame.size);
        return frame;
    }

    private void push(int at, Frame frame) {
        long began = now();
        cursors[at].push(frame);
        record(at, began, 0);
    }

    private void finish(int at) {
        long began = now();
        cursors[at].finish();
        record(at, began, 0);
    }

    private long now() {
        return profile == null ? 0 : System.nanoTime();
    }

    private void record(int at, long began, int rows) {
        if (profile != null) {
            profile.add(program.steps[at], rows, System.nanoTime() - began);
        }
    }
}
