package dev.hypha.core.stage;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** Joins each row of a frame with the rows that a function gives for it, and packs the results into full frames. */
public final class RowByRow implements Frames {

    private final Frame input;
    private final int[] slots;
    private final boolean optional;
    private final int batchSize;
    private final IntFunction<Frames> rowsFor;
    private int row = -1;
    private @Nullable Frames current;
    private boolean matched;

    /**
     * Begins before the first row.
     *
     * @param slots the columns to take from the function's frames
     * @param optional whether a row for which it gives nothing stays, with nulls
     */
    public RowByRow(Frame input, int[] slots, boolean optional, int batchSize, IntFunction<Frames> rowsFor) {
        this.input = input;
        this.slots = slots;
        this.optional = optional;
        this.batchSize = batchSize;
        this.rowsFor = rowsFor;
    }

    /** One row as the start of a nested plan, which must not count it more than once. */
    public static Frame start(Frame input, int row) {
        Frame single = input.size == 1 ? input : input.repeat(row, 1);
        return single.weights == null ? single : single.withWeights(null);
    }

    public static Frames of(List<Frame> frames) {
        Iterator<Frame> iterator = frames.iterator();
        return () -> iterator.hasNext() ? iterator.next() : null;
    }

    @Override
    public @Nullable Frame next() {
        IntList origins = new IntList();
        VectorBuilder[] columns = new VectorBuilder[slots.length];
        Arrays.setAll(columns, _ -> new VectorBuilder());
        while (origins.size < batchSize && (current != null || row + 1 < input.size)) {
            if (current == null) {
                current = rowsFor.apply(++row);
                matched = false;
            }
            Frame frame = current.next();
            int count = frame != null ? frame.size : optional && !matched ? 1 : 0;
            origins.addRepeated(row, count);
            for (int i = 0; i < slots.length && count > 0; i++) {
                columns[i].append(frame == null ? Vector.NULLS : frame.column(slots[i]), count);
            }
            matched |= count > 0;
            current = frame == null ? null : current;
        }
        if (origins.size == 0) {
            return null;
        }
        Frame joined = input.select(origins.values, origins.size);
        for (int i = 0; i < slots.length; i++) {
            joined.put(slots[i], columns[i].build());
        }
        return joined;
    }

    @Override
    public void close() {
        if (current != null) {
            current.close();
        }
    }
}
