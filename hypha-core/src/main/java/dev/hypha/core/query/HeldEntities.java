package dev.hypha.core.query;

import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Has an external graph read all the nodes and relationships of some rows at once, before a program asks for each. */
final class HeldEntities {
    private final IntList nodes = new IntList();
    private final IntList relationships = new IntList();

    private HeldEntities() {}

    static void hold(List<Frame> frames, int[] slots, ExternalGraph graph) {
        HeldEntities found = new HeldEntities();
        for (Frame frame : frames) {
            for (int slot : slots) {
                Vector column = frame.column(slot);
                for (int row = 0; row < frame.size && !(column instanceof LongVector); row++) {
                    found.collect(column.get(row));
                }
            }
        }
        graph.hold(Entity.NODE, found.nodes.toArray());
        graph.hold(Entity.RELATIONSHIP, found.relationships.toArray());
    }

    private void collect(@Nullable Object value) {
        switch (value) {
            case NodeRef node -> nodes.add(node.id());
            case RelationshipRef relationship -> relationships.add(relationship.id());
            case PathRef path -> {
                collect(path.nodes());
                collect(path.relationships());
            }
            case List<?> list -> list.forEach(this::collect);
            case Map<?, ?> map -> map.values().forEach(this::collect);
            case null, default -> {}
        }
    }
}
