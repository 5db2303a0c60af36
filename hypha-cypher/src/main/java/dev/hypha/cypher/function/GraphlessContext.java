package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.RelationshipRef;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A context for working out constants, in which anything that would read a graph fails. */
public abstract class GraphlessContext implements FunctionContext {
    protected GraphlessContext() {}

    /** What to throw at a function that asks about a node or relationship. */
    protected abstract RuntimeException noGraph();

    @Override
    public final List<String> labels(NodeRef node) {
        throw noGraph();
    }

    @Override
    public final String type(RelationshipRef relationship) {
        throw noGraph();
    }

    @Override
    public final NodeRef startNode(RelationshipRef relationship) {
        throw noGraph();
    }

    @Override
    public final NodeRef endNode(RelationshipRef relationship) {
        throw noGraph();
    }

    @Override
    public final @Nullable Object property(EntityRef entity, String key) {
        throw noGraph();
    }

    @Override
    public final Map<String, Object> properties(EntityRef entity) {
        throw noGraph();
    }

    @Override
    public final long degree(NodeRef node, Direction direction) {
        throw noGraph();
    }
}
