package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.VirtualEntity;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Functions of nodes, relationships and paths. The last three come from Apache AGE. */
enum GraphFunction implements Builtin {
    ID("id(entity :: NODE | RELATIONSHIP) :: INTEGER", "The number that identifies a node or a relationship."),
    ELEMENT_ID(
            "elementId(entity :: NODE | RELATIONSHIP) :: STRING", "The text that identifies a node or a relationship."),
    LABELS("labels(node :: NODE) :: LIST<STRING>", "A node's labels."),
    TYPE("type(relationship :: RELATIONSHIP) :: STRING", "A relationship's type."),
    START_NODE("startNode(relationship :: RELATIONSHIP) :: NODE", "The node that a relationship leaves."),
    END_NODE("endNode(relationship :: RELATIONSHIP) :: NODE", "The node that a relationship points to."),
    PROPERTIES("properties(input :: NODE | RELATIONSHIP | MAP) :: MAP", "An entity's properties, as a map."),
    KEYS("keys(input :: NODE | RELATIONSHIP | MAP) :: LIST<STRING>", "The keys of an entity's properties or of a map."),
    NODES("nodes(path :: PATH) :: LIST<NODE>", "A path's nodes, in order."),
    RELATIONSHIPS("relationships(path :: PATH) :: LIST<RELATIONSHIP>", "A path's relationships, in order."),
    LENGTH("length(path :: PATH) :: INTEGER", "The number of relationships in a path."),
    START_ID("start_id(relationship :: RELATIONSHIP) :: INTEGER", "The id of the node that a relationship leaves."),
    END_ID("end_id(relationship :: RELATIONSHIP) :: INTEGER", "The id of the node that a relationship points to."),
    VERTEX_STATS("vertex_stats(node :: NODE) :: MAP", "A node's id, first label, degrees and number of self-loops.");

    private final String signature;
    private final String description;

    GraphFunction(String signature, String description) {
        this.signature = signature;
        this.description = description;
    }

    @Override
    public String signature() {
        return signature;
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public boolean readsGraph() {
        return this == LABELS || this == PROPERTIES || this == KEYS || this == VERTEX_STATS;
    }

    @Override
    public Object compute(Arguments arguments) {
        Object input = arguments.value(0);
        FunctionContext graph = arguments.context();
        return switch (this) {
            case ID -> (long) ((EntityRef) input).id();
            case ELEMENT_ID -> ((EntityRef) input).elementId();
            case LABELS -> graph.labels((NodeRef) input);
            case TYPE -> graph.type((RelationshipRef) input);
            case START_NODE -> graph.startNode((RelationshipRef) input);
            case END_NODE -> graph.endNode((RelationshipRef) input);
            case PROPERTIES -> asMap(input, graph);
            case KEYS -> new ArrayList<>(asMap(input, graph).keySet());
            case NODES -> ((PathRef) input).nodes();
            case RELATIONSHIPS -> ((PathRef) input).relationships();
            case LENGTH -> (long) ((PathRef) input).relationships().size();
            case START_ID -> (long) graph.startNode((RelationshipRef) input).id();
            case END_ID -> (long) graph.endNode((RelationshipRef) input).id();
            case VERTEX_STATS -> statistics((NodeRef) input, graph);
        };
    }

    /** The function's value for an entity that a procedure made up; null if it has none. */
    @Nullable
    Object of(VirtualEntity entity) {
        boolean node = entity.start == null;
        return switch (this) {
            case ID -> entity.id;
            case ELEMENT_ID -> (node ? new NodeRef((int) entity.id) : new RelationshipRef((int) entity.id)).elementId();
            case LABELS -> node ? List.of(entity.name) : null;
            case TYPE -> node ? null : entity.name;
            case START_NODE -> entity.start;
            case END_NODE -> entity.end;
            default -> null;
        };
    }

    /** A map itself, or an entity's properties. */
    static Map<?, ?> asMap(Object input, FunctionContext graph) {
        return input instanceof EntityRef entity ? graph.properties(entity) : (Map<?, ?>) input;
    }

    private static Map<String, Object> statistics(NodeRef node, FunctionContext graph) {
        List<String> labels = graph.labels(node);
        long incoming = graph.degree(node, Direction.INCOMING);
        long outgoing = graph.degree(node, Direction.OUTGOING);
        Map<String, Object> statistics = new LinkedHashMap<>();
        statistics.put("id", (long) node.id());
        statistics.put("label", labels.isEmpty() ? "" : labels.getFirst());
        statistics.put("in_degree", incoming);
        statistics.put("out_degree", outgoing);
        // A self-loop counts in both directions, but only once when the direction is ignored.
        statistics.put("self_loops", incoming + outgoing - graph.degree(node, Direction.BOTH));
        return statistics;
    }
}
