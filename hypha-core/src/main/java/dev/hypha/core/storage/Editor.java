package dev.hypha.core.storage;

import dev.hypha.core.storage.index.Index;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.layer.Edit;
import dev.hypha.core.storage.search.SearchIndex;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Derives a new version, one write at a time, keeping adjacency, indexes and statistics in step. It checks no rules. */
final class Editor {
    private Version version;
    private Edit edit = new Edit();

    Editor(Version version) {
        this.version = version;
    }

    /** The version so far, which the next write may change. */
    Version version() {
        return version;
    }

    /** The version so far, which no write will change. */
    Version freeze() {
        edit = new Edit();
        return version;
    }

    void restore(Version frozen) {
        version = frozen;
    }

    /** Takes over the groups of an equal graph from before a checkpoint, in which deleted ids are not free yet. */
    void keepIdsTaken(Version earlier) {
        for (Entity entity : Entity.values()) {
            table(entity).groups = earlier.table(entity).groups;
        }
    }

    private Version editable() {
        version = version.editable(edit);
        return version;
    }

    private Table table(Entity entity) {
        return editable().editTable(edit, entity);
    }

    void createNode(int id, List<String> labels, String[] keys, @Nullable Object[] values) {
        create(Entity.NODE, id, labels, keys, values);
    }

    void createRelationship(int id, String type, int start, int end, String[] keys, @Nullable Object[] values) {
        create(Entity.RELATIONSHIP, id, List.of(type), keys, values);
        version.starts = version.starts.set(edit, id, (long) start);
        version.ends = version.ends.set(edit, id, (long) end);
        Links links = version.editLinks(edit, type);
        links.outgoing = links.outgoing.add(edit, start, end, id);
        links.incoming = links.incoming.add(edit, end, start, id);
        countRelationship(links, start, end, 1);
    }

    private void create(Entity entity, int id, List<String> labels, String[] keys, @Nullable Object[] values) {
        Table table = table(entity);
        table.create(edit, id, 1, labels);
        for (int i = 0; i < keys.length; i++) {
            if (values[i] != null) {
                table.setProperty(edit, id, keys[i], values[i]);
            }
        }
        for (String label : labels) {
            reindexLabel(entity, id, label, true);
        }
    }

    private void countRelationship(Links links, int start, int end, int change) {
        for (String label : version.nodes.labelsOf(start)) {
            links.addEndpoints(edit, true, label, change);
        }
        for (String label : version.nodes.labelsOf(end)) {
            links.addEndpoints(edit, false, label, change);
        }
        if (start == end) {
            links.selfLoops += change;
        }
    }

    void setProperty(Entity entity, int id, String key, @Nullable Object value) {
        Table table = table(entity);
        reindexKey(entity, id, key, false);
        table.setProperty(edit, id, key, value);
        reindexKey(entity, id, key, true);
        touchSearchIndexes(entity, id, key);
    }

    /** Adds a label that the node lacks, or removes one that it has. */
    void setLabel(int node, String label, boolean present) {
        Table table = table(Entity.NODE);
        if (present) {
            table.addLabel(edit, node, 1, label);
        } else {
            table.removeLabel(edit, node, label);
        }
        reindexLabel(Entity.NODE, node, label, present);
        // Editing replaces values in the map, which does not disturb its iteration.
        for (Map.Entry<String, Links> type : version.links.entries()) {
            int outgoing = type.getValue().outgoing.degree(node);
            int incoming = type.getValue().incoming.degree(node);
            if (outgoing > 0) {
                version.editLinks(edit, type.getKey()).addEndpoints(edit, true, label, present ? outgoing : -outgoing);
            }
            if (incoming > 0) {
                version.editLinks(edit, type.getKey()).addEndpoints(edit, false, label, present ? incoming : -incoming);
            }
        }
    }

    void delete(Entity entity, int id) {
        Table table = table(entity);
        for (String label : table.labelsOf(id)) {
            if (entity == Entity.NODE) {
                setLabel(id, label, false);
            } else {
                disconnect(id, label);
            }
        }
        for (String key : table.propertiesOf(id).keySet()) {
            table.setProperty(edit, id, key, null);
        }
        table.alive = table.alive.remove(edit, id);
    }

    private void disconnect(int relationship, String type) {
        reindexLabel(Entity.RELATIONSHIP, relationship, type, false);
        version.relationships.removeLabel(edit, relationship, type);
        version.formerTypes = version.formerTypes.put(edit, relationship, type);
        int[] ids = {relationship};
        int start = version.starts.readIds(ids, 1)[0];
        int end = version.ends.readIds(ids, 1)[0];
        Links links = version.editLinks(edit, type);
        links.outgoing = links.outgoing.delete(edit, start);
        links.incoming = links.incoming.delete(edit, end);
        countRelationship(links, start, end, -1);
    }

    private void reindexLabel(Entity entity, int id, String label, boolean present) {
        for (int i = 0; i < version.indexes.length; i++) {
            IndexDefinition index = version.indexes[i].definition();
            if (index.entity() == entity && index.label().equals(label)) {
                reindex(i, id, present);
            }
        }
        for (int i = 0; i < version.searchIndexes.length; i++) {
            SearchIndexDefinition index = version.searchIndexes[i].definition();
            if (index.entity() == entity
                    && index.labels().contains(label)
                    && index.keys().stream()
                            .anyMatch(key -> version.table(entity).property(key).get(id) != null)) {
                version.searchIndexes[i] = version.searchIndexes[i].touch(edit, id);
            }
        }
    }

    private void touchSearchIndexes(Entity entity, int id, String key) {
        for (int i = 0; i < version.searchIndexes.length; i++) {
            SearchIndexDefinition index = version.searchIndexes[i].definition();
            if (index.entity() == entity
                    && index.keys().contains(key)
                    && index.labels().stream()
                            .anyMatch(label ->
                                    version.table(entity).members(label).contains(id))) {
                version.searchIndexes[i] = version.searchIndexes[i].touch(edit, id);
            }
        }
    }

    private void reindexKey(Entity entity, int id, String key, boolean present) {
        for (int i = 0; i < version.indexes.length; i++) {
            IndexDefinition index = version.indexes[i].definition();
            if (index.entity() == entity
                    && index.keys().contains(key)
                    && version.table(entity).members(index.label()).contains(id)) {
                reindex(i, id, present);
            }
        }
    }

    private void reindex(int position, int id, boolean present) {
        Index index = version.indexes[position];
        Object[] key = version.table(index.definition().entity())
                .valuesOf(id, index.definition().keys());
        if (key != null) {
            version.indexes[position] = present ? index.add(edit, key, id) : index.remove(edit, key, id);
        }
    }

    /** Returns the weight of the new indexes. They stay in memory until the next checkpoint. */
    long setSchema(Schema schema) {
        Map<IndexDefinition, Index> existing = new HashMap<>();
        for (Index index : version.indexes) {
            existing.put(index.definition(), index);
        }
        Index[] indexes = new Index[schema.indexes().size()];
        long built = 0;
        for (int i = 0; i < indexes.length; i++) {
            IndexDefinition definition = schema.indexes().get(i);
            Index index = existing.get(definition);
            if (index == null) {
                index = Index.build(definition, new Snapshot(version), version.groupSize(), BlockSink.MEMORY);
                built += index.size();
            }
            indexes[i] = index;
        }
        long weight = Redo.INDEX_ENTRY_WEIGHT * built;
        SearchIndex[] searchIndexes = new SearchIndex[schema.searchIndexes().size()];
        for (int i = 0; i < searchIndexes.length; i++) {
            int known = version.schema
                    .searchIndexes()
                    .indexOf(schema.searchIndexes().get(i));
            searchIndexes[i] = known >= 0
                    ? version.searchIndexes[known]
                    : SearchIndex.create(schema.searchIndexes().get(i), new Snapshot(version));
            weight += known < 0 && searchIndexes[i].waiting() > 0 ? Redo.SEARCH_INDEX_WEIGHT : 0;
        }
        editable().indexes = indexes;
        version.searchIndexes = searchIndexes;
        version.schema = schema;
        return weight;
    }
}
