package dev.hypha.core.storage;

import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Entity;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** The simplest possible graph, against which the store is compared. */
final class Model {
    /** A node has -1 for its start and end. */
    record Item(Set<String> labels, Map<String, Object> properties, int start, int end) {
        Item copy() {
            return new Item(new HashSet<>(labels), new HashMap<>(properties), start, end);
        }
    }

    final TreeMap<Integer, Item> nodes = new TreeMap<>();
    final TreeMap<Integer, Item> relationships = new TreeMap<>();
    Schema schema = Schema.EMPTY;

    Map<Integer, Item> items(Entity entity) {
        return entity == Entity.NODE ? nodes : relationships;
    }

    List<Integer> ids(Entity entity, String label) {
        return items(entity).keySet().stream()
                .filter(id -> label == null || items(entity).get(id).labels().contains(label))
                .toList();
    }

    Model copy() {
        Model copy = new Model();
        nodes.forEach((id, item) -> copy.nodes.put(id, item.copy()));
        relationships.forEach((id, item) -> copy.relationships.put(id, item.copy()));
        copy.schema = schema;
        return copy;
    }
}
