package dev.hypha;

import dev.hypha.core.runtime.Context;
import dev.hypha.cypher.function.FunctionContext;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.FloatList;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.VirtualEntity;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns a query's values into the API's, which hold their own labels and properties and cannot be changed. */
final class OutboundValues {
    private static final long BYTES_BETWEEN_CHECKS = 1 << 17;
    private static final long CONTAINER_BYTES = 64;

    private final FunctionContext graph;

    /** What the copy of one value has taken. It repeats the parts that the value shares, and so may be far larger. */
    private long bytes;

    private long checked;

    private OutboundValues(FunctionContext graph) {
        this.graph = graph;
    }

    static @Nullable Object of(@Nullable Object value, FunctionContext graph) {
        if (value == null || value instanceof Long || value instanceof String) {
            return value;
        }
        return new OutboundValues(graph).copy(value);
    }

    static List<@Nullable Object> all(List<?> list, FunctionContext graph) {
        return new OutboundValues(graph).copyAll(list);
    }

    private @Nullable Object copy(@Nullable Object value) {
        return switch (value) {
            case null -> null;
            case NodeRef node -> node(node, graph);
            case RelationshipRef relationship -> relationship(relationship, graph);
            case PathRef path ->
                new GraphPath(
                        path.nodes().stream().map(node -> node(node, graph)).toList(),
                        path.relationships().stream()
                                .map(relationship -> relationship(relationship, graph))
                                .toList());
            case VirtualEntity made ->
                made.start == null || made.end == null
                        ? new Node(made.id, List.of(made.name), made)
                        : new Relationship(made.id, made.name, made.start.id, made.end.id, made);
            case FloatList floats -> floats;
            case List<?> list -> copyAll(list);
            case Map<?, ?> map -> {
                take(48L * map.size());
                Map<Object, @Nullable Object> copy = LinkedHashMap.newLinkedHashMap(map.size());
                map.forEach((key, entry) -> copy.put(key, copy(entry)));
                yield Collections.unmodifiableMap(copy);
            }
            default -> value;
        };
    }

    private List<@Nullable Object> copyAll(List<?> list) {
        take(24L * list.size());
        List<@Nullable Object> copy = new ArrayList<>(list.size());
        list.forEach(element -> copy.add(copy(element)));
        return Collections.unmodifiableList(copy);
    }

    private void take(long elementBytes) {
        bytes += CONTAINER_BYTES + elementBytes;
        if (bytes > checked + BYTES_BETWEEN_CHECKS && graph instanceof Context context) {
            checked = bytes;
            context.execution.memory.requireRoom(bytes, "a list in the result");
        }
    }

    private static Node node(NodeRef node, FunctionContext graph) {
        return isDeleted(node, graph)
                ? new Node(node.id(), List.of(), Map.of())
                : new Node(node.id(), graph.labels(node), graph.properties(node));
    }

    private static Relationship relationship(RelationshipRef relationship, FunctionContext graph) {
        return new Relationship(
                relationship.id(),
                graph.type(relationship),
                graph.startNode(relationship).id(),
                graph.endNode(relationship).id(),
                isDeleted(relationship, graph) ? Map.of() : graph.properties(relationship));
    }

    private static boolean isDeleted(EntityRef entity, FunctionContext graph) {
        return graph instanceof Context context && context.isDeleted(entity.entity(), entity.id());
    }
}
