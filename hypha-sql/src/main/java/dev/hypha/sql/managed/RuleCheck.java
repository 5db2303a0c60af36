package dev.hypha.sql.managed;

import dev.hypha.core.graph.IdScan;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.graph.SchemaRules;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.graph.ElementCache;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntFunction;

/** Checks the rules of a managed graph's schema as the native store does, reading for many entities at a time. */
final class RuleCheck {
    private final ManagedReader graph;
    private final SchemaRules rules;

    RuleCheck(ManagedReader graph, ErrorCode code) {
        this.graph = graph;
        this.rules = new SchemaRules(graph, code);
    }

    /** Checks entities that have been written or deleted, each with the place in the statement that last did so. */
    void check(Entity entity, Map<Integer, Position> touched) {
        int[] all = touched.keySet().stream().mapToInt(Integer::intValue).toArray();
        for (int from = 0; from < all.length; from += ElementCache.BATCH) {
            check(
                    entity,
                    Arrays.copyOfRange(all, from, Math.min(all.length, from + ElementCache.BATCH)),
                    id -> touched.getOrDefault(id, Position.NONE));
        }
    }

    /** Checks the entities with a label, from an id on. */
    void checkAll(Entity entity, String label, int firstId) {
        IdScan scan = graph.scan(entity, label, ElementCache.BATCH);
        for (int part = 0; part < scan.parts(); part++) {
            check(
                    entity,
                    Arrays.stream(scan.read(part)).filter(id -> id >= firstId).toArray(),
                    _ -> Position.NONE);
        }
    }

    private void check(Entity entity, int[] ids, IntFunction<Position> places) {
        graph.hold(entity, ids);
        int[] gone = Arrays.stream(ids).filter(id -> !graph.exists(entity, id)).toArray();
        int[] alive = Arrays.stream(ids).filter(id -> graph.exists(entity, id)).toArray();
        if (entity == Entity.NODE) {
            checkDisconnected(gone, places);
        } else if (!graph.schema().tables().isEmpty()) {
            graph.hold(Entity.NODE, graph.endpoints(true, alive, alive.length));
            graph.hold(Entity.NODE, graph.endpoints(false, alive, alive.length));
        }
        List<IndexDefinition> unique = graph.schema().constraints().stream()
                .filter(rule -> rule.entity() == entity && rule.ownsIndex())
                .map(ConstraintDefinition::index)
                .toList();
        try {
            for (IndexDefinition index : unique) {
                graph.index(index)
                        .prepare(Arrays.stream(alive)
                                .filter(id -> graph.isMember(entity, index.label(), id))
                                .mapToObj(id -> SchemaRules.valuesOf(graph, entity, id, index.keys()))
                                .filter(Objects::nonNull)
                                .toList());
            }
            graph.hold(entity, alive);
            for (int id : alive) {
                try {
                    rules.check(entity, id);
                } catch (CypherException e) {
                    throw e.at(places.apply(id));
                }
            }
        } finally {
            unique.forEach(index -> graph.index(index).prepare(List.of()));
        }
    }

    private void checkDisconnected(int[] nodes, IntFunction<Position> places) {
        Neighbours left = new Neighbours(true, true);
        if (nodes.length > 0) {
            graph.adjacency(List.of(), Direction.BOTH).expand(nodes, 0, nodes.length, 1, left);
        }
        if (left.size > 0) {
            int node = nodes[left.rows[0]];
            throw SchemaRules.stillConnected(node, graph.type(left.relationships[0]))
                    .at(places.apply(node));
        }
    }

    /** The labels and types that a schema has rules for, beside those rules that an earlier one had. */
    static Set<Map.Entry<Entity, String>> ruledLabels(Schema schema, Schema earlier) {
        Set<Map.Entry<Entity, String>> labels = new LinkedHashSet<>();
        schema.constraints().stream()
                .filter(rule -> !earlier.constraints().contains(rule))
                .forEach(rule -> labels.add(Map.entry(rule.entity(), rule.label())));
        schema.tables().stream()
                .filter(table -> !earlier.tables().contains(table))
                .forEach(table -> labels.add(Map.entry(table.entity(), table.name())));
        return labels;
    }
}
