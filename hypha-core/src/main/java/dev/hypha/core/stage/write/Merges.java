package dev.hypha.core.stage.write;

import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.IdScan;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One call of {@code apoc.merge.node} or {@code apoc.merge.relationship}: a MERGE whose pattern is made of values. */
public final class Merges {
    private static final String[] NO_KEYS = {};

    private final Map<String, @Nullable Object> identity;
    private final Map<String, @Nullable Object> onCreate;
    private final Map<String, @Nullable Object> onMatch;
    private final Context context;
    private final GraphWriter graph;

    /** Each argument is a map of properties, or null for none. */
    public Merges(@Nullable Object identity, @Nullable Object onCreate, @Nullable Object onMatch, Context context) {
        this.context = context;
        this.graph = context.writer();
        this.identity = properties(identity, context);
        this.onCreate = properties(onCreate, context);
        this.onMatch = properties(onMatch, context);
        this.identity.forEach(CreateStage::requireMergeable);
    }

    private static Map<String, @Nullable Object> properties(@Nullable Object map, Context context) {
        return PropertyMaps.of(map == null ? Map.of() : map, context);
    }

    public List<EntityRef> nodes(List<?> names) {
        if (identity.isEmpty()) {
            throw new CypherException(ErrorCode.ARGUMENT_ERROR, "apoc.merge.node needs a property to find the node by");
        }
        List<String> labels =
                names.stream().map(name -> Names.one(name, "label")).distinct().toList();
        List<EntityRef> found = new ArrayList<>();
        IndexDefinition index = graph.schema().indexes().stream()
                .filter(candidate -> candidate.entity() == Entity.NODE
                        && labels.contains(candidate.label())
                        && identity.keySet().containsAll(candidate.keys()))
                .max(Comparator.comparingInt(candidate -> candidate.keys().size()))
                .orElse(null);
        if (index != null) {
            int[] ids = graph.index(index)
                    .find(index.keys().stream().map(identity::get).toArray());
            keepMatches(Entity.NODE, ids, labels, found);
        } else {
            IdScan scan = graph.scan(Entity.NODE, labels.isEmpty() ? null : labels.getFirst(), context.batchSize);
            for (int part = 0; part < scan.parts(); part++) {
                context.execution.check();
                keepMatches(Entity.NODE, scan.read(part), labels, found);
            }
        }
        if (!found.isEmpty()) {
            return matched(found);
        }
        context.execution.count(Counter.NODES_CREATED, 1);
        context.execution.count(Counter.LABELS_ADDED, labels.size());
        return created(Entity.NODE.ref(graph.createNode(labels, NO_KEYS, NO_KEYS)));
    }

    public List<EntityRef> relationships(NodeRef start, @Nullable Object name, NodeRef end) {
        String type = Names.one(name, "relationship type");
        context.requireExisting(Entity.NODE, start.id());
        context.requireExisting(Entity.NODE, end.id());
        Neighbours links = new Neighbours(false, true);
        graph.adjacency(List.of(type), Direction.OUTGOING)
                .connect(new int[] {start.id()}, new int[] {end.id()}, 1, links);
        List<EntityRef> found = new ArrayList<>();
        keepMatches(Entity.RELATIONSHIP, Arrays.copyOf(links.relationships, links.size), List.of(), found);
        if (!found.isEmpty()) {
            return matched(found);
        }
        context.execution.count(Counter.RELATIONSHIPS_CREATED, 1);
        return created(Entity.RELATIONSHIP.ref(graph.createRelationship(type, start.id(), end.id(), NO_KEYS, NO_KEYS)));
    }

    private void keepMatches(Entity entity, int[] candidates, List<String> labels, List<EntityRef> found) {
        int[] ids = candidates;
        for (Map.Entry<String, @Nullable Object> wanted : identity.entrySet()) {
            int[] left = ids;
            Vector values = graph.property(entity, wanted.getKey(), left, left.length);
            ids = IntStream.range(0, left.length)
                    .filter(i -> Boolean.TRUE.equals(Values.equal(values.get(i), wanted.getValue())))
                    .map(i -> left[i])
                    .toArray();
        }
        for (int id : ids) {
            if (labels.stream().allMatch(label -> graph.isMember(entity, label, id))) {
                found.add(entity.ref(id));
            }
        }
    }

    private List<EntityRef> matched(List<EntityRef> found) {
        found.forEach(entity -> set(entity, onMatch));
        return found;
    }

    private List<EntityRef> created(EntityRef entity) {
        set(entity, identity);
        set(entity, onCreate);
        return List.of(entity);
    }

    private void set(EntityRef entity, Map<String, @Nullable Object> properties) {
        properties.forEach((key, value) -> UpdateStage.set(entity, key, value, context));
    }
}
