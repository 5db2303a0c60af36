package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.table.IntList;
import dev.hypha.core.table.PairInterner;
import dev.hypha.core.table.TupleInterner;
import dev.hypha.core.vector.Vector;
import org.jspecify.annotations.Nullable;

/** Finds the first row with each key: at once while its table has room, and at the end for the keys that came later. */
public final class DistinctRows implements AutoCloseable {
    private final Execution execution;
    private final int keys;
    private final int depth;
    private final Memory.Claim claim;
    private TupleInterner seen;
    private int count;
    private int width;
    private @Nullable Overflow overflow;

    /** The first {@code keys} columns tell rows apart, and any others come along. */
    public DistinctRows(Execution execution, int keys) {
        this(execution, keys, 0);
    }

    private DistinctRows(Execution execution, int keys, int depth) {
        this.execution = execution;
        this.keys = keys;
        this.depth = depth;
        this.claim = execution.memory.claim("DISTINCT");
        this.seen = new TupleInterner(keys);
    }

    /** The rows that are known now to be the first with their keys. */
    public IntList add(Vector[] columns, int size) {
        width = columns.length + (depth == 0 ? 1 : 0);
        if (overflow != null) {
            overflow.add(columns, PairInterner.unknownRows(seen.find(columns, size)));
            return new IntList();
        }
        IntList fresh = PairInterner.firstRows(seen.intern(columns, size), size, count);
        count += fresh.size;
        if (fresh.size > 0 && !claim.tryHold(seen.bytes())) {
            overflow = new Overflow(execution, keys, depth);
        }
        return fresh;
    }

    /** The other first rows, in their order, once there is no more input. */
    public Frames rest() {
        seen = new TupleInterner(keys);
        claim.release();
        return overflow == null ? Frames.NONE : overflow.finish(width, this::firstRowsOf);
    }

    private Frames firstRowsOf(Frames part) {
        DistinctRows inner = new DistinctRows(execution, keys, depth + 1);
        return new Frames() {
            private @Nullable Frames late;

            @Override
            public @Nullable Frame next() {
                Frame frame = late == null ? part.next() : null;
                if (frame != null) {
                    IntList fresh = inner.add(Run.columns(frame, width), frame.size);
                    return frame.select(fresh.values, fresh.size);
                }
                late = late == null ? inner.rest() : late;
                return late.next();
            }

            @Override
            public void close() {
                inner.close();
            }
        };
    }

    @Override
    public void close() {
        claim.release();
        if (overflow != null) {
            overflow.close();
        }
    }
}
