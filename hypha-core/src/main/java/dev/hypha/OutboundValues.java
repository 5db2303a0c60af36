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
    private static final int LONG_LIST = 1 << 12;

    private OutboundValues() {}

    static @Nullable Object of(@Nullable Object value, FunctionContext graph) {
        if (value == null || value instanceof Long || value instanceof String) {
            return value;
        }
        return switch (value) {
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
            case List<?> list -> all(list, graph);
            case Map<?, ?> map -> {
                Map<Object, @Nullable Object> copy = LinkedHashMap.newLinkedHashMap(map.size());
                map.forEach((key, entry) -> copy.put(key, of(entry, graph)));
                yield Collections.unmodifiableMap(copy);
            }
            default -> value;
        };
    }

    static List<@Nullable Object> all(List<?> list, FunctionContext graph) {
        if (list.size() > LONG_LIST && graph instanceof Context context) {
            context.execution.memory.requireRoom(24L * list.size(), "a list in the result");
        }
        List<@Nullable Object> copy = new ArrayList<>(list.size());
        list.forEach(element -> copy.add(of(element, graph)));
        return Collections.unmodifiableList(copy);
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
