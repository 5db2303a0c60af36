package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.DocIdSetIterator;
import org.apache.lucene.util.hnsw.HnswGraph;
import org.apache.lucene.util.hnsw.NeighborArray;
import org.apache.lucene.util.hnsw.OnHeapHnswGraph;

/**
 * An HNSW graph in one block of little-endian ints. An instance is a cursor, for one thread.
 *
 * <pre>
 * header  links, entry node, levels, and the number of nodes in each level
 * levels  from the lowest, each with its nodes in ascending order (the lowest has all, and lists none), and then for
 *         each node a count and room for its neighbours: twice the links in the lowest level, and the links above
 * </pre>
 */
final class StoredGraph extends HnswGraph {
    private static final ValueLayout.OfInt INT = ValueLayout.JAVA_INT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);
    private static final int LEVEL_SIZES = 3;

    private final MemorySegment block;
    private final int links;

    /** Where each level starts, and where the last ends. */
    private final long[] starts;

    private long next;
    private long end;
    private int neighbours;

    StoredGraph(MemorySegment block) {
        this.block = block;
        this.links = block.getAtIndex(INT, 0);
        this.starts = starts(
                links,
                block.asSlice(LEVEL_SIZES * INT.byteSize(), block.getAtIndex(INT, 2) * INT.byteSize())
                        .toArray(INT));
    }

    private static long[] starts(int links, int[] sizes) {
        long[] starts = new long[sizes.length + 1];
        starts[0] = LEVEL_SIZES + (long) sizes.length;
        for (int level = 0; level < sizes.length; level++) {
            starts[level + 1] = starts[level] + sizes[level] * (level == 0 ? 1L + 2L * links : 2L + links);
        }
        return starts;
    }

    static void write(OnHeapHnswGraph graph, int links, SearchProvider.Draft draft) {
        int[][] nodes = new int[graph.numLevels()][];
        for (int level = 0; level < nodes.length; level++) {
            NodesIterator members = graph.getNodesOnLevel(level);
            nodes[level] = IntStream.generate(members::nextInt)
                    .limit(members.size())
                    .sorted()
                    .toArray();
        }
        int[] sizes = Stream.of(nodes).mapToInt(level -> level.length).toArray();
        long[] starts = starts(links, sizes);
        MemorySegment block = draft.addBlock(starts[sizes.length] * INT.byteSize());
        put(block, 0, new int[] {links, graph.entryNode(), sizes.length}, LEVEL_SIZES);
        put(block, LEVEL_SIZES, sizes, sizes.length);
        StoredGraph stored = new StoredGraph(block);
        for (int level = 0; level < sizes.length; level++) {
            put(block, starts[level], nodes[level], level == 0 ? 0 : sizes[level]);
            for (int node : nodes[level]) {
                NeighborArray list = graph.getNeighbors(level, node);
                long at = stored.listOf(level, node);
                int count = Math.min(list.size(), level == 0 ? 2 * links : links);
                block.setAtIndex(INT, at, count);
                put(block, at + 1, list.nodes(), count);
            }
        }
    }

    private static void put(MemorySegment block, long at, int[] values, int count) {
        MemorySegment.copy(values, 0, block, INT, at * INT.byteSize(), count);
    }

    private int sizeOf(int level) {
        return block.getAtIndex(INT, LEVEL_SIZES + (long) level);
    }

    private long listOf(int level, int node) {
        if (level == 0) {
            return starts[0] + node * (1L + 2L * links);
        }
        int position = 0;
        for (int step = Integer.highestOneBit(sizeOf(level)); step > 0; step >>= 1) {
            if (position + step < sizeOf(level) && block.getAtIndex(INT, starts[level] + position + step) <= node) {
                position += step;
            }
        }
        return starts[level] + sizeOf(level) + position * (1L + links);
    }

    @Override
    public void seek(int level, int node) {
        long list = listOf(level, node);
        neighbours = block.getAtIndex(INT, list);
        next = list + 1;
        end = next + neighbours;
    }

    @Override
    public int nextNeighbor() {
        return next < end ? block.getAtIndex(INT, next++) : DocIdSetIterator.NO_MORE_DOCS;
    }

    @Override
    public int neighborCount() {
        return neighbours;
    }

    @Override
    public int size() {
        return sizeOf(0);
    }

    @Override
    public int numLevels() {
        return starts.length - 1;
    }

    @Override
    public int maxConn() {
        return links;
    }

    @Override
    public int entryNode() {
        return block.getAtIndex(INT, 1);
    }

    @Override
    public NodesIterator getNodesOnLevel(int level) {
        return level == 0
                ? new DenseNodesIterator(size())
                : new ArrayNodesIterator(block.asSlice(starts[level] * INT.byteSize(), sizeOf(level) * INT.byteSize())
                        .toArray(INT));
    }
}
