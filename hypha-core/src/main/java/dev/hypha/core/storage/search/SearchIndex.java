package dev.hypha.core.storage.search;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.graph.SearchReader;
import dev.hypha.core.search.Providers;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.Patch;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One version of a vector or full-text index. Copy-on-write. A write only notes the entity, whose values are read from
 * the graph when they are needed.
 *
 * <pre>varying count, that many {@link Segment}s</pre>
 */
public final class SearchIndex {
    private static final int PART_SIZE = 1 << 10;

    private final Edit owner;
    private final SearchIndexDefinition definition;
    private final List<Segment> segments;

    /** The entities for which the segments may be wrong. */
    private Patch<Boolean> changed;

    /** Segments that hold the changes too, if a statement has needed them. Later versions start from these. */
    private volatile @Nullable List<Segment> settled;

    /** Segments, and the entities for which they do not count. */
    record State(List<Segment> segments, Patch<Boolean> changed) {}

    private SearchIndex(Edit owner, SearchIndexDefinition definition, List<Segment> segments, Patch<Boolean> changed) {
        Providers.find(definition);
        this.owner = owner;
        this.definition = definition;
        this.segments = segments;
        this.changed = changed;
    }

    /** An index in which every entry waits to be built. */
    public static SearchIndex create(SearchIndexDefinition definition, Graph graph) {
        return new SearchIndex(Edit.NONE, definition, List.of(), Patch.empty()).touchEntries(graph, _ -> true);
    }

    /** Notes the entities that a load has added. */
    public SearchIndex touchAdded(Graph before, Graph after) {
        return touchEntries(after, id -> !before.exists(definition.entity(), id));
    }

    private SearchIndex touchEntries(Graph graph, IntPredicate wanted) {
        Edit edit = new Edit();
        SearchIndex index = this;
        for (String label : definition.labels()) {
            IdScan scan = graph.scan(definition.entity(), label, PART_SIZE);
            for (int part = 0; part < scan.parts(); part++) {
                for (int id : entriesAmong(
                        definition,
                        graph,
                        Arrays.stream(scan.read(part)).filter(wanted).toArray())) {
                    index = index.touch(edit, id);
                }
            }
        }
        return index;
    }

    /** The entities that have one of the index's labels and a value for one of its keys. */
    static int[] entriesAmong(SearchIndexDefinition definition, Graph graph, int[] ids) {
        IntList entries = new IntList();
        for (int from = 0; from < ids.length; from += PART_SIZE) {
            int[] some = Arrays.copyOfRange(ids, from, Math.min(ids.length, from + PART_SIZE));
            List<boolean[]> labelled = definition.labels().stream()
                    .map(label -> graph.hasLabel(definition.entity(), label, some, some.length))
                    .toList();
            List<Vector> values = definition.keys().stream()
                    .map(key -> graph.property(definition.entity(), key, some, some.length))
                    .toList();
            IntStream.range(0, some.length)
                    .filter(i -> labelled.stream().anyMatch(has -> has[i])
                            && values.stream().anyMatch(column -> !column.isNull(i)))
                    .forEach(i -> entries.add(some[i]));
        }
        return entries.toArray();
    }

    /** An entity's value as a vector index takes it. Throws if it cannot. */
    public static FloatList vector(SearchIndexDefinition index, int id, @Nullable Object value, ErrorCode code) {
        SearchIndexDefinition.Hnsw method = (SearchIndexDefinition.Hnsw) index.method();
        String fault = method.metric().faultForIndex(value, method.dimensions());
        if (fault != null) {
            throw new CypherException(
                    code,
                    (index.entity() == Entity.NODE ? "Node " : "Relationship ") + id
                            + " does not fit the vector index " + ValueText.name(index.name()) + ": its "
                            + ValueText.name(index.keys().getFirst()) + " " + fault);
        }
        return Objects.requireNonNull(FloatList.from(value));
    }

    public SearchIndexDefinition definition() {
        return definition;
    }

    /** Notes that an entity's entry may have come, gone or changed. */
    public SearchIndex touch(Edit edit, int id) {
        SearchIndex target = this;
        if (owner != edit || settled != null) {
            State state = state();
            target = new SearchIndex(edit, definition, state.segments, state.changed);
        }
        target.changed = target.changed.put(edit, id, true);
        return target;
    }

    State state() {
        List<Segment> complete = settled;
        return complete == null ? new State(segments, changed) : new State(complete, Patch.empty());
    }

    /** Whether it has any segment. */
    public boolean isBuilt() {
        return !state().segments.isEmpty();
    }

    /** The number of changed entities that no segment has taken in. */
    public int waiting() {
        return state().changed.size();
    }

    public int[] waitingIds() {
        return state().changed.ids();
    }

    /** Searches a version of the graph that has this index. */
    public SearchReader reader(Graph graph) {
        return new Searcher(this, graph);
    }

    /** Segments that hold every entry. */
    synchronized List<Segment> settle(Graph graph, Runnable check) {
        State state = state();
        if (state.changed.isEmpty()) {
            return state.segments;
        }
        List<Segment> complete =
                new SegmentMerge(definition, graph, check).run(state.segments, state.changed.ids(), false);
        settled = complete;
        return complete;
    }

    public SearchIndex compact(Graph graph, BlockSink sink) {
        State state = state();
        List<Segment> all =
                new SegmentMerge(definition, graph, () -> {}).run(state.segments, state.changed.ids(), true);
        return new SearchIndex(
                Edit.NONE,
                definition,
                all.stream().map(segment -> segment.keep(sink)).toList(),
                Patch.empty());
    }

    public void write(ByteWriter out, BlockReferences blocks) {
        out.putVarying(segments.size());
        segments.forEach(segment -> segment.write(out, blocks));
    }

    public static SearchIndex read(ByteReader in, BlockReferences blocks, SearchIndexDefinition definition) {
        List<Segment> segments = new ArrayList<>();
        for (int count = in.getCount(); count > 0; count--) {
            segments.add(Segment.read(in, blocks));
        }
        return new SearchIndex(Edit.NONE, definition, segments, Patch.empty());
    }
}
