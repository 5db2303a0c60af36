package dev.hypha.core.stage.aggregate;

import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.VectorBuilder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** The keys of each group, in order. They lie in chunks, so that no large array has to be copied as they grow. */
final class KeyRows {
    /** A batch that brings this many is copied once, into a chunk of its exact size. */
    private static final int CHUNK_ROWS = 256;

    @SuppressWarnings("ArrayRecordComponent") // Chunks are never compared.
    record Chunk(Vector[] columns, int size) {}

    private final List<Chunk> chunks = new ArrayList<>();
    private final VectorBuilder[] open;
    private int openSize;
    private long bytes;

    KeyRows(int width) {
        open = new VectorBuilder[width];
        Arrays.setAll(open, _ -> new VectorBuilder());
    }

    int width() {
        return open.length;
    }

    long bytes() {
        return bytes;
    }

    /** Copies some rows. */
    void add(Vector[] columns, int count) {
        for (int i = 0; i < open.length; i++) {
            open[i].append(columns[i], count);
        }
        openSize += count;
        count(columns, count);
        if (openSize >= CHUNK_ROWS) {
            close();
        }
    }

    /** Adds some rows of another's chunk. If they are a good part of it, they share its strings. */
    void add(Chunk chunk, IntList rows) {
        if (rows.size == 0) {
            return;
        }
        Vector[] columns = new Vector[open.length];
        Arrays.setAll(columns, i -> chunk.columns[i].gather(rows.values, rows.size));
        if (rows.size * 2 < Math.max(chunk.size, CHUNK_ROWS)) {
            add(columns, rows.size);
        } else {
            close();
            chunks.add(new Chunk(columns, rows.size));
            count(columns, rows.size);
        }
    }

    private void count(Vector[] columns, int count) {
        bytes += Sizes.of(columns, count) + 8L * count * columns.length;
    }

    List<Chunk> chunks() {
        close();
        return chunks;
    }

    private void close() {
        if (openSize > 0) {
            Vector[] columns = new Vector[open.length];
            Arrays.setAll(columns, i -> open[i].build());
            chunks.add(new Chunk(columns, openSize));
            Arrays.setAll(open, _ -> new VectorBuilder());
            openSize = 0;
        }
    }
}
