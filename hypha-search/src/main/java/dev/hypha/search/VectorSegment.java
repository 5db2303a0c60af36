package dev.hypha.search;

import dev.hypha.core.search.SearchProvider;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.FloatList;
import java.io.IOException;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.lucene.search.TopKnnCollector;
import org.apache.lucene.util.FixedBitSet;
import org.apache.lucene.util.hnsw.HnswGraphBuilder;
import org.apache.lucene.util.hnsw.HnswGraphSearcher;
import org.apache.lucene.util.hnsw.InitializedHnswGraphBuilder;

/** The blocks of {@link Coordinates}, and then that of a {@link StoredGraph}. */
final class VectorSegment implements SearchProvider.Opened {
    /** The fewest candidates that a search keeps, which HNSW calls ef. */
    private static final int LEAST_BEAM = 100;

    private static final long SEED = 1;

    private final MemorySegment graph;
    private final int size;
    private final Coordinates coordinates;

    VectorSegment(SearchIndexDefinition.Hnsw method, List<MemorySegment> blocks) {
        this.graph = blocks.getLast();
        this.size = new StoredGraph(graph).size();
        this.coordinates = new Coordinates(method, blocks.subList(0, blocks.size() - 1), size);
    }

    static void build(SearchIndexDefinition.Hnsw method, String key, SearchProvider.Draft draft) throws IOException {
        Coordinates coordinates = Coordinates.write(method, key, draft);
        SearchProvider.Forerunner forerunner = draft.forerunner();
        HnswGraphBuilder builder;
        if (forerunner == null) {
            builder = HnswGraphBuilder.create(coordinates, method.links(), method.buildBeam(), SEED, draft.size());
            builder.setAbortCheck(draft::check);
        } else {
            VectorSegment earlier = (VectorSegment) forerunner.segment();
            int[] numbers = IntStream.range(0, earlier.size)
                    .map(forerunner.renumbering())
                    .toArray();
            FixedBitSet inherited = new FixedBitSet(draft.size());
            Arrays.stream(numbers).filter(number -> number >= 0).forEach(inherited::set);
            // The seed decides the levels of new nodes, and so must differ from one merge to the next.
            builder = InitializedHnswGraphBuilder.fromGraph(
                    coordinates,
                    method.buildBeam(),
                    SEED + earlier.size,
                    new StoredGraph(earlier.graph),
                    numbers,
                    inherited,
                    draft.size(),
                    draft::check);
        }
        StoredGraph.write(builder.build(draft.size()), method.links(), draft);
    }

    int[] nearest(FloatList query, int count, IntPredicate accepted) throws IOException {
        TopKnnCollector best =
                new TopKnnCollector(Math.min(size, Math.max(LEAST_BEAM, count + count / 2)), Integer.MAX_VALUE);
        HnswGraphSearcher.search(coordinates.scorer(query), best, new StoredGraph(graph), new Chosen(accepted, size));
        return Stream.of(best.topDocs().scoreDocs)
                .limit(count)
                .mapToInt(hit -> hit.doc)
                .toArray();
    }
}
