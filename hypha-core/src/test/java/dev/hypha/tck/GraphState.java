package dev.hypha.tck;

import dev.hypha.Node;
import dev.hypha.Relationship;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What the TCK observes of a graph. A side effect is a difference between two states, so a property that is changed
 * counts as one removed and one added, and a label counts once however many nodes have it.
 */
record GraphState(Set<Object> nodes, Set<Object> relationships, Set<Object> labels, Set<Object> properties) {
    static GraphState of(GraphUnderTest graph) {
        GraphState state = new GraphState(new HashSet<>(), new HashSet<>(), new HashSet<>(), new HashSet<>());
        for (List<Object> row : graph.query("MATCH (n) RETURN n", Map.of()).rows()) {
            Node node = (Node) row.getFirst();
            state.nodes.add(node.id());
            state.labels.addAll(node.labels());
            node.properties().forEach((key, value) -> state.properties.add(List.of("node", node.id(), key, value)));
        }
        for (List<Object> row :
                graph.query("MATCH ()-[r]->() RETURN r", Map.of()).rows()) {
            Relationship link = (Relationship) row.getFirst();
            state.relationships.add(link.id());
            link.properties()
                    .forEach((key, value) -> state.properties.add(List.of("relationship", link.id(), key, value)));
        }
        return state;
    }

    /** The counts that are not zero, by the TCK's names for them, such as {@code +nodes}. */
    Map<String, Long> changesTo(GraphState after) {
        Map<String, Long> changes = new TreeMap<>();
        count(changes, "nodes", nodes, after.nodes);
        count(changes, "relationships", relationships, after.relationships);
        count(changes, "labels", labels, after.labels);
        count(changes, "properties", properties, after.properties);
        changes.values().removeIf(count -> count == 0);
        return changes;
    }

    private static void count(Map<String, Long> changes, String name, Set<Object> before, Set<Object> after) {
        changes.put(
                "+" + name,
                after.stream().filter(item -> !before.contains(item)).count());
        changes.put(
                "-" + name,
                before.stream().filter(item -> !after.contains(item)).count());
    }
}
