package dev.hypha.core.storage;

import dev.hypha.core.graph.Adjacency;
import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.graph.IndexReader;
import dev.hypha.core.graph.SearchReader;
import dev.hypha.core.storage.adjacency.DirectedAdjacency;
import dev.hypha.core.storage.adjacency.UnionAdjacency;
import dev.hypha.core.storage.index.Index;
import dev.hypha.core.storage.layer.IdSet;
import dev.hypha.core.storage.search.SearchIndex;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Answers reads from a {@link Version}. */
abstract class VersionReader implements Graph, GraphStatistics {
    abstract Version version();

    @Override
    public Schema schema() {
        return version().schema;
    }

    @Override
    public GraphStatistics statistics() {
        return this;
    }

    @Override
    public IdScan scan(Entity entity, @Nullable String label, int partSize) {
        return version().table(entity).members(label).scan(partSize);
    }

    @Override
    public boolean exists(Entity entity, int id) {
        return version().table(entity).alive.contains(id);
    }

    @Override
    public boolean[] hasLabel(Entity entity, String label, int[] ids, int count) {
        Version version = version();
        boolean[] found = version.table(entity).members(label).containsEach(ids, count);
        if (entity == Entity.RELATIONSHIP && !version.formerTypes.isEmpty()) {
            for (int i = 0; i < count; i++) {
                found[i] = found[i] || label.equals(version.formerTypes.get(ids[i]));
            }
        }
        return found;
    }

    @Override
    public Vector property(Entity entity, String key, int[] ids, int count) {
        return version().table(entity).property(key).read(ids, count);
    }

    @Override
    public boolean isMember(Entity entity, String label, int id) {
        return version().table(entity).members(label).contains(id);
    }

    @Override
    public @Nullable Object property(Entity entity, String key, int id) {
        return version().table(entity).property(key).get(id);
    }

    @Override
    public int[] endpoints(boolean start, int[] relationships, int count) {
        return (start ? version().starts : version().ends).readIds(relationships, count);
    }

    @Override
    public List<String> labels(int node) {
        return version().nodes.labelsOf(node);
    }

    @Override
    public List<String> labels(Entity entity) {
        List<String> used = new ArrayList<>();
        for (Map.Entry<String, IdSet> label : version().table(entity).labels.entries()) {
            if (label.getValue().count() > 0) {
                used.add(label.getKey());
            }
        }
        return used;
    }

    @Override
    public String type(int relationship) {
        List<String> types = version().relationships.labelsOf(relationship);
        String type = types.isEmpty() ? version().formerTypes.get(relationship) : types.getFirst();
        if (type == null) {
            throw new CypherException(ErrorCode.ENTITY_NOT_FOUND, "There is no relationship with id " + relationship);
        }
        return type;
    }

    @Override
    public Map<String, Object> properties(Entity entity, int id) {
        return version().table(entity).propertiesOf(id);
    }

    @Override
    public Adjacency adjacency(List<String> types, Direction direction) {
        Version version = version();
        IdSet alive = version.relationships.alive;
        List<DirectedAdjacency> whole = new ArrayList<>(2);
        List<DirectedAdjacency> withoutLoops = new ArrayList<>();
        for (String type : types.isEmpty() ? version.links.names() : types) {
            Links links = version.links.get(type);
            if (links == null) {
                continue;
            }
            if (direction != Direction.INCOMING) {
                whole.add(new DirectedAdjacency(links.outgoing, links.incoming, alive));
            }
            if (direction != Direction.OUTGOING) {
                (direction == Direction.BOTH && links.selfLoops > 0 ? withoutLoops : whole)
                        .add(new DirectedAdjacency(links.incoming, links.outgoing, alive));
            }
        }
        return whole.size() == 1 && withoutLoops.isEmpty() ? whole.getFirst() : new UnionAdjacency(whole, withoutLoops);
    }

    @Override
    public IndexReader index(IndexDefinition index) {
        return index(index.name());
    }

    @Override
    public boolean supportsSearch() {
        return true;
    }

    @Override
    public SearchReader search(String name) {
        for (SearchIndex index : version().searchIndexes) {
            if (index.definition().name().equals(name)) {
                return index.reader(this);
            }
        }
        return Graph.super.search(name);
    }

    IndexReader index(String name) {
        for (Index index : version().indexes) {
            if (index.definition().name().equals(name)) {
                return index;
            }
        }
        throw new IllegalArgumentException("The schema has no index named " + name);
    }

    @Override
    public long count(Entity entity, @Nullable String label) {
        return version().table(entity).members(label).count();
    }

    @Override
    public long countEndpoints(String type, boolean start, String label) {
        Links links = version().links.get(type);
        return links == null ? 0 : links.countEndpoints(start, label);
    }

    @Override
    public long countSelfLoops(String type) {
        Links links = version().links.get(type);
        return links == null ? 0 : links.selfLoops;
    }

    @Override
    public List<String> propertyKeys() {
        Set<String> keys = new LinkedHashSet<>(version().nodes.properties.names());
        keys.addAll(version().relationships.properties.names());
        return List.copyOf(keys);
    }

    @Override
    public long distinctValues(Entity entity, String label, String key) {
        return version().estimates.get(version(), entity, label, key);
    }
}
