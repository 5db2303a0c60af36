package dev.hypha.core.storage;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphLoader;
import dev.hypha.core.graph.SchemaRules;
import dev.hypha.core.storage.column.ColumnWriter;
import dev.hypha.core.storage.column.ListPages;
import dev.hypha.core.storage.column.Property;
import dev.hypha.core.storage.index.Index;
import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.search.SearchIndex;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Adds nodes and relationships by writing whole groups, without the log. Nothing is visible until {@link #commit}, and
 * closing without it leaves the database as it was. Threads may add at once, but all nodes come before any relationship.
 */
public final class BulkLoad implements GraphLoader {
    private final History history;
    private final Snapshot before;
    private final BlockSink sink;
    private final Runnable onEnd;
    private final Edit edit = new Edit();
    private final Version version;
    private final Map<String, Map<Integer, @Nullable Block>> nodeColumns = new LinkedHashMap<>();
    private final Map<String, Map<Integer, @Nullable Block>> relationshipColumns = new LinkedHashMap<>();
    private final Map<Entity, Map<String, Map<Integer, @Nullable Block>>> listPages =
            Map.of(Entity.NODE, new HashMap<>(), Entity.RELATIONSHIP, new HashMap<>());
    private final Map<Integer, @Nullable Block> startColumns = new TreeMap<>();
    private final Map<Integer, @Nullable Block> endColumns = new TreeMap<>();
    private boolean sharedAGroup;
    private boolean handedOver;
    private boolean ended;

    BulkLoad(History history, Version compacted, BlockSink sink, Runnable onEnd) {
        this.history = history;
        this.before = new Snapshot(compacted);
        this.sink = sink;
        this.onEnd = onEnd;
        this.version = compacted.editable(edit);
    }

    @Override
    public int groupSize() {
        return version.groupSize();
    }

    /** The graph as it was before the load. */
    @Override
    public Graph before() {
        return before;
    }

    /**
     * Adds one group of nodes, and returns the first of their consecutive ids.
     *
     * @param labels the distinct labels of each node; there are from 1 to {@link #groupSize} nodes
     * @param keys every key that {@link #setColumn} may be given for these nodes
     */
    @Override
    public synchronized int addNodes(List<List<String>> labels, List<String> keys) {
        Table table = version.editTable(edit, Entity.NODE);
        int first = table.groups.freeRange(labels.size());
        int from = 0;
        while (from < labels.size()) {
            int to = from + 1;
            while (to < labels.size() && labels.get(to).equals(labels.get(from))) {
                to++;
            }
            table.create(edit, first + from, to - from, labels.get(from));
            from = to;
        }
        noteKeys(table, first, keys);
        return first;
    }

    private void noteKeys(Table table, int id, List<String> keys) {
        for (String key : keys) {
            table.groups = table.groups.noteKey(edit, id, key);
        }
    }

    /**
     * Adds all the new relationships of one type, of which there is at least one, and returns the first of their
     * consecutive ids, which start a group or lie within one. They take least space when sorted by start and then by end.
     */
    @Override
    public int addRelationships(String type, int[] starts, int[] ends, List<String> keys) {
        int first;
        Links links;
        synchronized (this) {
            Table table = version.editTable(edit, Entity.RELATIONSHIP);
            first = table.groups.freeRange(starts.length);
            for (int from = 0; from < starts.length; from += groupSize()) {
                table.create(edit, first + from, Math.min(groupSize(), starts.length - from), List.of(type));
                noteKeys(table, first + from, keys);
            }
            links = version.editLinks(edit, type);
        }
        IdSet existing = before.version().relationships.alive;
        links.outgoing = links.outgoing.addAll(starts, ends, first, existing, sink);
        links.incoming = links.incoming.addAll(ends, starts, first, existing, sink);
        links.selfLoops += countLoops(starts, ends);
        addEndpoints(links, true, first, starts);
        addEndpoints(links, false, first, ends);
        return first;
    }

    private static int countLoops(int[] starts, int[] ends) {
        int loops = 0;
        for (int i = 0; i < starts.length; i++) {
            loops += starts[i] == ends[i] ? 1 : 0;
        }
        return loops;
    }

    private void addEndpoints(Links links, boolean start, int firstRelationship, int[] nodes) {
        int[] perGroup = new int[version.nodes.groups.count()];
        long[] ids = {};
        for (int from = 0; from < nodes.length; from += groupSize()) {
            int count = Math.min(groupSize(), nodes.length - from);
            ids = ids.length == count ? ids : new long[count];
            widenAndCount(nodes, from, ids, perGroup);
            if (!startsGroup(firstRelationship)) {
                setEndpointsInSharedGroup(start, firstRelationship, ids);
                continue;
            }
            Vector column = new LongVector(LongVector.Kind.INTEGER, ids, null);
            Block block =
                    sink.add(Objects.requireNonNull(ColumnWriter.encode(column, ids.length, firstRelationship + from)));
            synchronized (this) {
                (start ? startColumns : endColumns).put((firstRelationship + from) >> version.shift, block);
            }
        }
        countLabels(nodes, perGroup).forEach((label, count) -> links.addEndpoints(edit, start, label, count));
    }

    private boolean startsGroup(int id) {
        return id % groupSize() == 0;
    }

    private synchronized void setEndpointsInSharedGroup(boolean start, int firstRelationship, long[] nodes) {
        sharedAGroup = true;
        for (int i = 0; i < nodes.length; i++) {
            if (start) {
                version.starts = version.starts.set(edit, firstRelationship + i, nodes[i]);
            } else {
                version.ends = version.ends.set(edit, firstRelationship + i, nodes[i]);
            }
        }
    }

    private void widenAndCount(int[] nodes, int from, long[] ids, int[] perGroup) {
        for (int i = 0; i < ids.length; i++) {
            ids[i] = nodes[from + i];
            perGroup[nodes[from + i] >> version.shift]++;
        }
    }

    /** Counts by group where all of a group's nodes have a label, and node by node elsewhere. */
    private Map<String, Long> countLabels(int[] nodes, int[] perGroup) {
        Table table = version.nodes;
        Map<String, Long> counts = new LinkedHashMap<>();
        BitSet mixed = new BitSet();
        for (int number = 0; number < perGroup.length; number++) {
            Group group = table.groups.get(number);
            if (group == null || perGroup[number] == 0) {
                continue;
            }
            for (String label : group.labels.names()) {
                if (table.members(label).group(number).count()
                        != table.alive.group(number).count()) {
                    mixed.set(number);
                }
            }
            for (String label : mixed.get(number) ? Set.<String>of() : group.labels.names()) {
                counts.merge(label, (long) perGroup[number], Long::sum);
            }
        }
        for (int i = 0; !mixed.isEmpty() && i < nodes.length; i++) {
            if (mixed.get(nodes[i] >> version.shift)) {
                table.labelsOf(nodes[i]).forEach(label -> counts.merge(label, 1L, Long::sum));
            }
        }
        return counts;
    }

    /** Gives all the entities that were added to one group at once, from {@code firstId}, their values for a key. */
    @Override
    public void setColumn(Entity entity, String key, int firstId, Vector values, int count) {
        if (!startsGroup(firstId)) {
            setInSharedGroup(entity, key, firstId, values, count);
            return;
        }
        Map<Integer, @Nullable Block> pages = new TreeMap<>();
        ByteWriter column = ColumnWriter.encode(
                ListPages.divert(values, count, firstId, version.shift, sink, pages), count, firstId);
        if (column != null || !pages.isEmpty()) {
            Block block = column == null ? null : sink.add(column);
            synchronized (this) {
                columns(entity).computeIfAbsent(key, _ -> new TreeMap<>()).put(firstId >> version.shift, block);
                pages(entity, key).putAll(pages);
            }
        }
    }

    /** The group may have a column already, so the values are held as changes until the commit folds them in. */
    private synchronized void setInSharedGroup(Entity entity, String key, int firstId, Vector values, int count) {
        sharedAGroup = true;
        Table table = version.editTable(edit, entity);
        for (int row = 0; row < count; row++) {
            table.setProperty(edit, firstId + row, key, values.get(row));
        }
    }

    private Map<Integer, @Nullable Block> pages(Entity entity, String key) {
        return Objects.requireNonNull(listPages.get(entity)).computeIfAbsent(key, _ -> new TreeMap<>());
    }

    private Map<String, Map<Integer, @Nullable Block>> columns(Entity entity) {
        return entity == Entity.NODE ? nodeColumns : relationshipColumns;
    }

    /** Builds the indexes of a schema that has the same rules as before, checks the rules, and publishes the load. */
    @Override
    public synchronized void commit(Schema schema) {
        for (Entity entity : Entity.values()) {
            Table table = version.editTable(edit, entity);
            for (Map.Entry<String, Map<Integer, @Nullable Block>> key :
                    columns(entity).entrySet()) {
                Property property = table.property(key.getKey())
                        .withColumns(key.getValue(), sink)
                        .withPages(pages(entity, key.getKey()), sink);
                table.properties = table.properties.put(edit, key.getKey(), property);
            }
        }
        version.starts = version.starts.withColumns(startColumns, sink);
        version.ends = version.ends.withColumns(endColumns, sink);
        if (sharedAGroup) {
            sink.flush();
        }
        Version loaded = version.compact(sink);
        sink.flush();
        Snapshot graph = new Snapshot(loaded);
        loaded.indexes =
                schema.indexes().stream().map(index -> index(index, graph)).toArray(Index[]::new);
        loaded.schema = schema;
        sink.flush();
        new SchemaRules(graph, ErrorCode.CONSTRAINT_VALIDATION_FAILED).checkAddedSince(unaffectedRules(graph));
        extendSearchIndexes(loaded);
        handedOver = true;
        history.commitBulkLoad(loaded, sink);
    }

    private void extendSearchIndexes(Version loaded) {
        Graph graph = new Snapshot(loaded);
        Arrays.setAll(loaded.searchIndexes, i -> loaded.searchIndexes[i].touchAdded(before, graph));
        loaded.schema = VectorRules.withDimensions(loaded);
        for (int i = 0; i < loaded.searchIndexes.length; i++) {
            SearchIndexDefinition definition = loaded.schema.searchIndexes().get(i);
            if (!definition.equals(loaded.searchIndexes[i].definition())) {
                loaded.searchIndexes[i] = SearchIndex.create(definition, graph);
            }
        }
        VectorRules.checkAddedSince(Schema.EMPTY, loaded, ErrorCode.CONSTRAINT_VALIDATION_FAILED);
        loaded.searchIndexes = loaded.compactSearchIndexes(sink);
        sink.flush();
    }

    private Index index(IndexDefinition definition, Snapshot loaded) {
        int position = before.schema().indexes().indexOf(definition);
        return position >= 0 && isUnaffected(definition.entity(), definition.label(), loaded)
                ? loaded.version().indexes[position]
                : Index.build(definition, loaded, groupSize(), sink);
    }

    private Schema unaffectedRules(Snapshot loaded) {
        return new Schema(
                List.of(),
                before.schema().constraints().stream()
                        .filter(rule -> isUnaffected(rule.entity(), rule.label(), loaded))
                        .toList(),
                before.schema().tables().stream()
                        .filter(table -> isUnaffected(table.entity(), table.name(), loaded))
                        .toList());
    }

    private boolean isUnaffected(Entity entity, String label, Snapshot loaded) {
        return before.count(entity, label) == loaded.count(entity, label);
    }

    /** Ends the load. No other call may be in progress. */
    @Override
    public synchronized void close() {
        if (!ended) {
            ended = true;
            try {
                if (!handedOver) {
                    sink.discard();
                }
            } finally {
                onEnd.run();
            }
        }
    }
}
