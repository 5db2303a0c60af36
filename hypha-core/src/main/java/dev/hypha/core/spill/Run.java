package dev.hypha.core.spill;

import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A sequence of rows in a spill file, in pages that are small enough for many runs to be read side by side. */
public final class Run {
    private record Page(long position, int length) {}

    private final SpillFile file;
    private final List<Page> pages = new ArrayList<>();

    public Run(SpillFile file) {
        this.file = file;
    }

    /** The heap that a page should take once it is read. */
    static long pageBytes(Execution execution) {
        return Math.min(execution.memory.limit / (8 * Merge.MOST_RUNS), 1 << 18);
    }

    public static Vector[] columns(Frame frame, int width) {
        Vector[] columns = new Vector[width];
        Arrays.setAll(columns, frame::column);
        return columns;
    }

    public void add(Vector[] columns, int count) {
        long pageCount = 1 + Sizes.of(columns, count) / pageBytes(file.execution);
        int rows = Math.clamp(Math.ceilDiv(count, pageCount), 1, file.execution.tuning.batchSize());
        for (int from = 0; from < count; from += rows) {
            addPage(columns, from, Math.min(count, from + rows));
        }
    }

    /** Adds the rows from {@code from} up to {@code to} as one page. */
    public void addPage(Vector[] columns, int from, int to) {
        file.execution.check();
        ByteWriter out = new ByteWriter();
        file.codec.write(out, columns, from, to);
        pages.add(new Page(file.append(out), out.size()));
    }

    Run addAll(Frames rows, int width) {
        for (Frame frame; (frame = rows.next()) != null; ) {
            add(columns(frame, width), frame.size);
        }
        return this;
    }

    public boolean isEmpty() {
        return pages.isEmpty();
    }

    public Frame page(int number) {
        file.execution.check();
        Page page = pages.get(number);
        return file.codec.read(new ByteReader(file.read(page.position, page.length), 0));
    }

    public Frames read() {
        return new Frames() {
            private int next;

            @Override
            public @Nullable Frame next() {
                return next < pages.size() ? page(next++) : null;
            }
        };
    }
}
