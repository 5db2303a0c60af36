package dev.hypha.cypher.function;

import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.RelationshipRef;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a function may know beyond its arguments. Reading a deleted entity's labels or properties throws. */
public interface FunctionContext {
    List<String> labels(NodeRef node);

    String type(RelationshipRef relationship);

    NodeRef startNode(RelationshipRef relationship);

    NodeRef endNode(RelationshipRef relationship);

    @Nullable
    Object property(EntityRef entity, String key);

    Map<String, Object> properties(EntityRef entity);

    long degree(NodeRef node, Direction direction);

    Instant statementTime();

    Instant transactionTime();
}
