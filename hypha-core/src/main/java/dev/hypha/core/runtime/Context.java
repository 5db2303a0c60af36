package dev.hypha.core.runtime;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.vector.IdVector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.function.FunctionContext;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.RelationshipRef;
import java.time.Instant;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * One thread's view of a running statement. The OLD view is the graph as it was when the statement began, and never
 * changes. The NEW view holds the statement's own writes.
 */
public final class Context implements FunctionContext {
    public final Execution execution;
    public final int batchSize;

    /** Null in the NEW view. */
    private final @Nullable Graph oldView;

    private @Nullable Context newView;
    private @Nullable IdentityHashMap<Object, Object> scratch;

    public Context(Execution execution, @Nullable Graph oldView) {
        this.execution = execution;
        this.batchSize = execution.tuning.batchSize();
        this.oldView = oldView;
    }

    public Graph graph() {
        return oldView == null ? writer() : oldView;
    }

    public GraphWriter writer() {
        return execution.writes().graph();
    }

    public boolean isOldView() {
        return oldView != null;
    }

    Context newView() {
        if (newView == null) {
            newView = oldView == null ? this : new Context(execution, null);
        }
        return newView;
    }

    /** The same view, for another thread. */
    public Context fork() {
        return new Context(execution, oldView);
    }

    /** What a stage or evaluator keeps on this thread from one opening to the next, such as a cache. */
    public <T> T scratch(Object owner, Class<T> type, Supplier<T> create) {
        if (scratch == null) {
            scratch = new IdentityHashMap<>(4);
        }
        Object state = scratch.get(owner);
        if (state == null) {
            state = create.get();
            scratch.put(owner, state);
        }
        return type.cast(state);
    }

    public boolean isDeleted(Entity entity, int id) {
        return execution.mayMeetDeleted() && id != IdVector.NULL && !graph().exists(entity, id);
    }

    public void requireExisting(Entity entity, int id) {
        if (isDeleted(entity, id)) {
            throw new CypherException(
                    ErrorCode.ENTITY_NOT_FOUND,
                    (entity == Entity.NODE ? "Node" : "Relationship") + " with id " + id + " has been deleted");
        }
    }

    @Override
    public List<String> labels(NodeRef node) {
        requireExisting(Entity.NODE, node.id());
        return graph().labels(node.id());
    }

    @Override
    public String type(RelationshipRef relationship) {
        return graph().type(relationship.id());
    }

    @Override
    public NodeRef startNode(RelationshipRef relationship) {
        return new NodeRef(graph().endpoints(true, new int[] {relationship.id()}, 1)[0]);
    }

    @Override
    public NodeRef endNode(RelationshipRef relationship) {
        return new NodeRef(graph().endpoints(false, new int[] {relationship.id()}, 1)[0]);
    }

    @Override
    public @Nullable Object property(EntityRef entity, String key) {
        requireExisting(entity.entity(), entity.id());
        return graph().property(entity.entity(), key, new int[] {entity.id()}, 1)
                .get(0);
    }

    @Override
    public Map<String, Object> properties(EntityRef entity) {
        requireExisting(entity.entity(), entity.id());
        return graph().properties(entity.entity(), entity.id());
    }

    @Override
    public long degree(NodeRef node, Direction direction) {
        return graph().adjacency(List.of(), direction).degrees(new int[] {node.id()}, 1)[0];
    }

    @Override
    public Instant statementTime() {
        return execution.statementTime();
    }

    @Override
    public Instant transactionTime() {
        return execution.transactionTime();
    }
}
