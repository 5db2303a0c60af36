package dev.hypha.core.storage.search;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.search.Providers;
import dev.hypha.core.search.SearchProvider;
import dev.hypha.core.storage.io.Block;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Takes changed entities into an index's segments. Their old entries are marked as deleted, and the new ones make a
 * segment, together with those of any that are not much larger. So an index has few segments, and an entry is built into
 * a new one only a few times.
 */
final class SegmentMerge {
    /** A segment is left alone if it is this many times as large as the new one. */
    private static final int RATIO = 4;

    private static final int MOST_TEXTS = 1 << 19;

    private final SearchIndexDefinition definition;
    private final Graph graph;
    private final Runnable check;
    private final List<Segment> kept = new ArrayList<>();
    private final List<Segment> merged = new ArrayList<>();
    private final int capacity;
    private int count;

    SegmentMerge(SearchIndexDefinition definition, Graph graph, Runnable check) {
        this.definition = definition;
        this.graph = graph;
        this.check = check;
        // A segment is built in memory.
        long bytes = Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 4);
        this.capacity = definition.method() instanceof SearchIndexDefinition.Hnsw method
                ? (int) Math.max(1, bytes / (4L * method.dimensions() + 16L * method.links()))
                : MOST_TEXTS;
    }

    /** @param checkpoint whether it may rebuild stored segments, which takes longer than a query should */
    List<Segment> run(List<Segment> segments, int[] changed, boolean checkpoint) {
        int[] fresh = SearchIndex.entriesAmong(definition, graph, changed);
        count = fresh.length;
        segments.stream()
                .map(segment -> segment.without(changed))
                .filter(segment -> segment.live > 0)
                .sorted(Comparator.comparingInt(segment -> segment.live))
                .forEach(kept::add);
        if (checkpoint) {
            take(segment -> isDecayed(segment) || (!segment.stored && fits(segment)));
        }
        take(segment -> (checkpoint || !segment.stored) && fits(segment) && segment.live <= (long) RATIO * count);
        if (fresh.length == 0 && merged.size() == 1 && !isDecayed(merged.getFirst())) {
            kept.add(merged.getFirst());
            return kept;
        }
        int[] ids = IntStream.concat(Arrays.stream(fresh), merged.stream().flatMapToInt(Segment::liveIds))
                .sorted()
                .toArray();
        for (int from = 0; from < ids.length; from += capacity) {
            kept.add(build(Arrays.copyOfRange(ids, from, from + Math.min(capacity, ids.length - from))));
        }
        return kept;
    }

    private static boolean isDecayed(Segment segment) {
        return segment.live < segment.size * 0.6;
    }

    private boolean fits(Segment segment) {
        return (long) count + segment.live <= capacity;
    }

    private void take(Predicate<Segment> test) {
        for (Segment segment : List.copyOf(kept)) {
            if (test.test(segment)) {
                kept.remove(segment);
                merged.add(segment);
                count += segment.live;
            }
        }
    }

    private Segment build(int[] ids) {
        List<Block> blocks = new ArrayList<>();
        Providers.find(definition).build(definition, new SearchProvider.Draft() {
            @Override
            public int size() {
                return ids.length;
            }

            @Override
            public @Nullable Object value(int entry, String key) {
                Object value = graph.property(definition.entity(), key, new int[] {ids[entry]}, 1)
                        .get(0);
                return definition.method() instanceof SearchIndexDefinition.Hnsw
                        ? SearchIndex.vector(definition, ids[entry], value, ErrorCode.CONSTRAINT_VALIDATION_FAILED)
                        : value;
            }

            @Override
            public SearchProvider.@Nullable Forerunner forerunner() {
                return ids.length == count ? largestPartOf(ids) : null;
            }

            @Override
            public MemorySegment addBlock(long bytes) {
                blocks.add(Block.allocate(bytes));
                return blocks.getLast().bytes();
            }

            @Override
            public void check() {
                check.run();
            }
        });
        return Segment.of(ids, blocks);
    }

    /** The neighbour lists of a segment that has lost many entries are not worth having. */
    private SearchProvider.@Nullable Forerunner largestPartOf(int[] ids) {
        return merged.stream()
                .filter(segment -> segment.live >= segment.size * 0.9)
                .max(Comparator.comparingInt(segment -> segment.live))
                .map(segment -> new SearchProvider.Forerunner(
                        segment.open(definition),
                        entry -> segment.isLive(entry) ? Arrays.binarySearch(ids, segment.id(entry)) : -1))
                .orElse(null);
    }
}
