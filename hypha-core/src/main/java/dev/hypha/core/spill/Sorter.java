package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.runtime.Memory;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A stable sort that writes sorted runs when it runs out of memory, and merges them. */
public final class Sorter implements AutoCloseable {
    /** For each row: the arrays of row numbers and digits, and the numbers or boxes of a key. */
    private static final int SORTING_BYTES = 40;

    private final Execution execution;
    private final boolean[] descending;
    private final int limit;
    private final Memory.Claim claim;
    private final VectorBuilder[] columns;
    private final List<Run> runs = new ArrayList<>();
    private final List<SpillFile> files = new ArrayList<>();
    private long bytes;

    /**
     * Begins with no rows.
     *
     * @param descending one for each key, which are the first columns
     * @param limit how many of the first rows are wanted; it may give more
     */
    public Sorter(Execution execution, int width, boolean[] descending, int limit) {
        this.execution = execution;
        this.descending = descending;
        this.limit = limit;
        this.claim = execution.memory.claim("ORDER BY");
        this.columns = new VectorBuilder[width];
        clear();
    }

    /** How many rows are in memory. */
    public int size() {
        return columns[0].size();
    }

    public void add(Vector[] more, int count) {
        for (int i = 0; i < columns.length; i++) {
            columns[i].append(more[i], count);
        }
        // A builder may be twice as large as what is in it.
        bytes += 2 * Sizes.of(more, count) + (long) SORTING_BYTES * count;
        if (!claim.tryHold(bytes)) {
            spill();
        }
    }

    /** Drops all but the wanted rows, of which memory must hold enough, and returns the first key of the last. */
    public Vector cut() {
        Vector[] kept = Run.columns(sorted(), columns.length);
        clear();
        add(kept, limit);
        return kept[0].gather(new int[] {limit - 1}, 1);
    }

    /** Takes over the rows of another, which count as later ones. */
    public void absorb(Sorter other) {
        if (!other.runs.isEmpty()) {
            spill();
        }
        runs.addAll(other.runs);
        files.addAll(other.files);
        other.files.clear();
        other.claim.release();
        add(other.built(), other.size());
        other.clear();
    }

    public Frames finish() {
        if (runs.isEmpty()) {
            return Frames.inBatches(sorted(), execution.tuning.batchSize());
        }
        spill();
        return Merge.of(runs, columns.length, 0, descending, files.getFirst());
    }

    private void spill() {
        if (files.isEmpty()) {
            files.add(new SpillFile(execution));
        }
        runs.add(new Run(files.getFirst())
                .addAll(Frames.inBatches(sorted(), execution.tuning.batchSize()), columns.length));
        clear();
        claim.release();
    }

    private Frame sorted() {
        Vector[] all = built();
        Frame frame = Frame.of(size());
        for (int i = 0; i < all.length; i++) {
            frame.put(i, all[i]);
        }
        int[] order = new RowOrder(Arrays.copyOf(all, descending.length), descending, size(), execution).first(limit);
        return frame.select(order, Math.min(size(), limit));
    }

    private Vector[] built() {
        Vector[] all = new Vector[columns.length];
        Arrays.setAll(all, i -> columns[i].build());
        return all;
    }

    private void clear() {
        Arrays.setAll(columns, _ -> new VectorBuilder());
        bytes = 0;
    }

    @Override
    public void close() {
        clear();
        claim.release();
        files.forEach(SpillFile::close);
    }
}
