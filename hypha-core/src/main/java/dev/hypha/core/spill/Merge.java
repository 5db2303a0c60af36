package dev.hypha.core.spill;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of sorted runs, in order. Of equal rows, those of an earlier run come first. */
public final class Merge implements Frames {
    static final int MOST_RUNS = 64;

    private final int width;
    private final int firstKey;
    private final boolean[] descending;
    private final int batchSize;
    private final Source[] heap;
    private int size;

    private Merge(List<Run> runs, int width, int firstKey, boolean[] descending, int batchSize) {
        this.width = width;
        this.firstKey = firstKey;
        this.descending = descending;
        this.batchSize = batchSize;
        this.heap = new Source[runs.size()];
        for (Run run : runs) {
            Source source = new Source(run.read(), size);
            if (source.advance()) {
                heap[size++] = source;
            }
        }
        for (int at = size / 2 - 1; at >= 0; at--) {
            sink(at);
        }
    }

    /**
     * Merges any number of runs, first into fewer and longer ones in {@code spare} if there are many.
     *
     * @param descending one for each key, which are the columns from {@code firstKey} on
     */
    public static Frames of(List<Run> runs, int width, int firstKey, boolean[] descending, SpillFile spare) {
        int batchSize = spare.execution.tuning.batchSize();
        List<Run> left = runs;
        while (left.size() > MOST_RUNS) {
            List<Run> longer = new ArrayList<>();
            for (int from = 0; from < left.size(); from += MOST_RUNS) {
                List<Run> some = left.subList(from, Math.min(left.size(), from + MOST_RUNS));
                longer.add(new Run(spare).addAll(new Merge(some, width, firstKey, descending, batchSize), width));
            }
            left = longer;
        }
        return new Merge(left, width, firstKey, descending, batchSize);
    }

    @Override
    public @Nullable Frame next() {
        if (size == 0) {
            return null;
        }
        VectorBuilder[] columns = new VectorBuilder[width];
        Arrays.setAll(columns, _ -> new VectorBuilder());
        int count = 0;
        for (; count < batchSize && size > 0; count++) {
            Source least = heap[0];
            for (int i = 0; i < width; i++) {
                columns[i].addRow(least.columns[i], least.row);
            }
            if (!least.advance()) {
                heap[0] = heap[--size];
            }
            sink(0);
        }
        Frame frame = Frame.of(count);
        for (int i = 0; i < width; i++) {
            frame.put(i, columns[i].build());
        }
        return frame;
    }

    private void sink(int from) {
        Source moving = heap[from];
        int at = from;
        for (int child; (child = 2 * at + 1) < size; at = child) {
            child += child + 1 < size && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
            if (!isBefore(heap[child], moving)) {
                break;
            }
            heap[at] = heap[child];
        }
        heap[at] = moving;
    }

    private boolean isBefore(Source left, Source right) {
        for (int key = 0; key < descending.length; key++) {
            Vector first = left.columns[firstKey + key];
            Vector second = right.columns[firstKey + key];
            int order =
                    first instanceof LongVector a && second instanceof LongVector b && areIntegers(a) && areIntegers(b)
                            ? Long.compare(a.values[left.row], b.values[right.row])
                            : Values.order(first.get(left.row), second.get(right.row));
            if (order != 0) {
                return descending[key] ? order > 0 : order < 0;
            }
        }
        return left.rank < right.rank;
    }

    private static boolean areIntegers(LongVector vector) {
        return vector.kind == LongVector.Kind.INTEGER && vector.nulls == null;
    }

    private final class Source {
        final Frames frames;
        final int rank;
        Vector[] columns = {};
        int row = -1;
        int count;

        Source(Frames frames, int rank) {
            this.frames = frames;
            this.rank = rank;
        }

        boolean advance() {
            if (++row < count) {
                return true;
            }
            Frame frame = frames.next();
            if (frame != null) {
                columns = Run.columns(frame, width);
                count = frame.size;
                row = 0;
            }
            return frame != null;
        }
    }
}
