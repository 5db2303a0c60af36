package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import dev.hypha.cypher.metric.Loops;
import dev.hypha.cypher.metric.Metric;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.FloatList;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.lucene.util.hnsw.RandomVectorScorer;
import org.apache.lucene.util.hnsw.RandomVectorScorerSupplier;
import org.apache.lucene.util.hnsw.UpdateableRandomVectorScorer;

/**
 * The vectors of a segment, as little-endian 32-bit floats in blocks of {@link #BLOCK_BYTES} or less. For cosines they
 * have length 1, so that the straight distance orders them for either metric.
 */
final class Coordinates implements RandomVectorScorerSupplier {
    private static final int BLOCK_BYTES = 1 << 23;
    private static final ValueLayout.OfFloat FLOAT =
            ValueLayout.JAVA_FLOAT_UNALIGNED.withOrder(ByteOrder.LITTLE_ENDIAN);

    private final SearchIndexDefinition.Hnsw method;
    private final MemorySegment[] blocks;
    private final int size;
    private final int shift;
    private final long stride;

    Coordinates(SearchIndexDefinition.Hnsw method, List<MemorySegment> blocks, int size) {
        this.method = method;
        this.blocks = blocks.toArray(new MemorySegment[0]);
        this.size = size;
        this.shift = shift(method);
        this.stride = (long) method.dimensions() * Float.BYTES;
    }

    /** A block holds 2 to this power of vectors. */
    private static int shift(SearchIndexDefinition.Hnsw method) {
        return 31 - Integer.numberOfLeadingZeros(BLOCK_BYTES / Float.BYTES / method.dimensions());
    }

    static Coordinates write(SearchIndexDefinition.Hnsw method, String key, SearchProvider.Draft draft) {
        List<MemorySegment> blocks = new ArrayList<>();
        int perBlock = 1 << shift(method);
        for (int from = 0; from < draft.size(); from += perBlock) {
            blocks.add(
                    draft.addBlock((long) Math.min(perBlock, draft.size() - from) * method.dimensions() * Float.BYTES));
        }
        Coordinates all = new Coordinates(method, blocks, draft.size());
        for (int entry = 0; entry < draft.size(); entry++) {
            draft.check();
            float[] point = all.point((FloatList) Objects.requireNonNull(draft.value(entry, key)));
            MemorySegment.copy(point, 0, all.block(entry), FLOAT, all.offset(entry), point.length);
        }
        return all;
    }

    private float[] point(FloatList vector) {
        if (method.metric() == Metric.EUCLIDEAN) {
            return vector.floats();
        }
        double[] elements = vector.doubles();
        double length = Metric.EUCLIDEAN.distance(elements, new double[elements.length]);
        float[] point = new float[elements.length];
        for (int i = 0; i < point.length; i++) {
            point[i] = (float) (elements[i] / length);
        }
        return point;
    }

    private MemorySegment block(int entry) {
        return blocks[entry >>> shift];
    }

    private long offset(int entry) {
        return (entry & ((1 << shift) - 1)) * stride;
    }

    RandomVectorScorer scorer(FloatList query) {
        return new Nearness(point(query));
    }

    @Override
    public UpdateableRandomVectorScorer scorer() {
        return new Nearness(new float[method.dimensions()]);
    }

    @Override
    public RandomVectorScorerSupplier copy() {
        return this;
    }

    /** Lucene wants the nearer to score higher. A negated distance does that, and loses no precision. */
    private final class Nearness implements UpdateableRandomVectorScorer {
        private final float[] point;

        Nearness(float[] point) {
            this.point = point;
        }

        @Override
        public float score(int entry) {
            return -Math.min(Float.MAX_VALUE, Loops.BEST.squaredDistance(point, block(entry), offset(entry)));
        }

        @Override
        public int maxOrd() {
            return size;
        }

        @Override
        public void setScoringOrdinal(int entry) {
            MemorySegment.copy(block(entry), FLOAT, offset(entry), point, 0, point.length);
        }
    }
}
