package dev.hypha.core.storage.search;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.SearchReader;
import dev.hypha.core.graph.SearchReader.Hit;
import dev.hypha.core.search.Providers;
import dev.hypha.core.search.SearchProvider;
import dev.hypha.core.table.IntList;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Searches an index in one version of a graph. Changed vectors are measured one by one. Changed texts are first built
 * into a segment in memory, since a score depends on the other entries.
 */
record Searcher(SearchIndex index, Graph graph) implements SearchReader {
    private static final Comparator<Hit> NEAREST_FIRST =
            Comparator.comparingDouble(Hit::value).thenComparingInt(Hit::id);

    @Override
    public long size() {
        return index.state().segments().stream()
                        .mapToLong(segment -> segment.live)
                        .sum()
                + index.waiting();
    }

    @Override
    public List<Hit> nearest(@Nullable Object query, int count, IntPredicate wanted) {
        SearchIndexDefinition definition = index.definition();
        SearchIndexDefinition.Hnsw method = (SearchIndexDefinition.Hnsw) definition.method();
        String fault = method.metric().faultForIndex(query, method.dimensions());
        if (fault != null) {
            throw CypherException.argument(
                    "The query vector for the index " + ValueText.name(definition.name()) + " " + fault);
        } else if (count == 0) {
            return List.of();
        }
        FloatList vector = Objects.requireNonNull(FloatList.from(query));
        SearchIndex.State state = index.state();
        IntList candidates = new IntList();
        for (Segment segment : state.segments()) {
            IntPredicate accepted = entry -> segment.isLive(entry)
                    && !state.changed().contains(segment.id(entry))
                    && wanted.test(segment.id(entry));
            int[] entries = count >= segment.live
                    ? new int[0]
                    : Providers.find(definition).nearest(segment.open(definition), vector, count, accepted);
            // A graph search cannot promise to reach every entry, so one that falls short does not count.
            for (int entry : entries.length == count
                    ? entries
                    : IntStream.range(0, segment.size).filter(accepted).toArray()) {
                candidates.add(segment.id(entry));
            }
        }
        int[] changed = state.changed().ids();
        boolean[] labelled =
                graph.hasLabel(definition.entity(), definition.labels().getFirst(), changed, changed.length);
        for (int i = 0; i < changed.length; i++) {
            if (labelled[i] && wanted.test(changed[i])) {
                candidates.add(changed[i]);
            }
        }
        return measure(candidates, vector.doubles(), method, count);
    }

    private List<Hit> measure(IntList ids, double[] query, SearchIndexDefinition.Hnsw method, int count) {
        SearchIndexDefinition definition = index.definition();
        List<Hit> hits = new ArrayList<>();
        for (int i = 0; i < ids.size; i++) {
            Object value = graph.property(definition.entity(), definition.keys().getFirst(), new int[] {ids.get(i)}, 1)
                    .get(0);
            FloatList vector = FloatList.from(value);
            double distance = vector == null || vector.size() != query.length
                    ? Double.NaN
                    : method.metric().distance(vector.doubles(), query);
            if (Double.isFinite(distance)) {
                hits.add(new Hit(ids.get(i), distance));
            } else if (value != null) {
                // The running statement wrote it, and would fail at its end.
                SearchIndex.vector(
                        definition.with(method.withDimensions(query.length)),
                        ids.get(i),
                        value,
                        ErrorCode.CONSTRAINT_VALIDATION_FAILED);
            }
        }
        hits.sort(NEAREST_FIRST);
        return hits.subList(0, Math.min(count, hits.size()));
    }

    @Override
    public List<Hit> matching(String query, String analyzer, int count, Runnable check) {
        SearchIndexDefinition definition = index.definition();
        List<Segment> segments = index.settle(graph, check);
        List<SearchProvider.Part> parts = segments.stream()
                .map(segment -> new SearchProvider.Part(segment.open(definition), segment::isLive, segment.live))
                .toList();
        return Providers.find(definition).matching(parts, definition.keys(), query, analyzer, count, check).stream()
                .map(match -> new Hit(segments.get(match.part()).id(match.entry()), match.score()))
                .toList();
    }

    @Override
    public void prepare(Runnable check) {
        if (!(index.definition().method() instanceof SearchIndexDefinition.Hnsw method && method.dimensions() == 0)) {
            index.settle(graph, check);
        }
    }
}
