package dev.hypha.core.stage.match;

import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.runtime.Execution;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.spill.Overflow;
import dev.hypha.core.spill.Run;
import dev.hypha.core.spill.Sorter;
import dev.hypha.core.spill.SpillFile;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.stream.LongStream;

/**
 * A join's table on disk: nodes sorted by the hash of their keys, in pages. A lookup may also give a node whose key only
 * has the same hash, which the join's filter drops.
 */
final class SpilledJoinTable implements AutoCloseable {
    private static final int PAGE_ROWS = 256;

    private final Sorter sorter;
    private final SpillFile file;
    private final Run pages;
    private long[] lastHashes = {};

    SpilledJoinTable(Execution execution) {
        this.sorter = new Sorter(execution, 2, new boolean[1], Integer.MAX_VALUE);
        this.file = new SpillFile(execution);
        this.pages = new Run(file);
    }

    void add(Vector keys, int[] nodes, int count) {
        long[] hashes = new long[count];
        Arrays.setAll(hashes, row -> Overflow.hash(keys.get(row), 0));
        sorter.add(
                new Vector[] {new LongVector(LongVector.Kind.INTEGER, hashes, null), new IdVector(Entity.NODE, nodes)},
                count);
    }

    void finish() {
        LongStream.Builder fences = LongStream.builder();
        try (sorter) {
            Frames sorted = sorter.finish();
            for (Frame frame; (frame = sorted.next()) != null; ) {
                for (int from = 0; from < frame.size; from += PAGE_ROWS) {
                    int to = Math.min(frame.size, from + PAGE_ROWS);
                    pages.addPage(Run.columns(frame, 2), from, to);
                    fences.add(hashes(frame)[to - 1]);
                }
            }
        }
        lastHashes = fences.build().toArray();
    }

    IndexReader.IdStream find(Object key) {
        long hash = Overflow.hash(key, 0);
        return new IndexReader.IdStream() {
            private int page = firstAtLeast(lastHashes, lastHashes.length, hash);

            @Override
            public int[] next(int limit) {
                if (page == lastHashes.length) {
                    return Lookups.NO_IDS;
                }
                Frame frame = pages.page(page);
                long[] hashes = hashes(frame);
                int from = firstAtLeast(hashes, frame.size, hash);
                int to = from;
                while (to < frame.size && hashes[to] == hash) {
                    to++;
                }
                page = to == frame.size ? page + 1 : lastHashes.length;
                return Arrays.copyOfRange(frame.nodes(1), from, to);
            }
        };
    }

    private static long[] hashes(Frame frame) {
        return ((LongVector) frame.column(0)).values;
    }

    private static int firstAtLeast(long[] sorted, int count, long wanted) {
        int low = 0;
        for (int high = count; low < high; ) {
            int middle = (low + high) >>> 1;
            if (sorted[middle] < wanted) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    @Override
    public void close() {
        file.close();
    }
}
