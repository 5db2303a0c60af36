package dev.hypha.core.stage.write;

import dev.hypha.core.expression.Evaluator;
import dev.hypha.core.graph.GraphWriter;
import dev.hypha.core.graph.Neighbours;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.MappingStage;
import dev.hypha.core.stage.Compilation;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import dev.hypha.cypher.value.Values;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link WriteOperator.Delete}. Whether a deleted node still has relationships is checked as the statement ends. */
final class DeleteStage extends MappingStage {
    private final Clause.Delete clause;
    private final Evaluator[] targets;

    DeleteStage(Clause.Delete clause, Compilation compilation) {
        this.clause = clause;
        this.targets = compilation.evaluators(clause.targets());
    }

    @Override
    public Frame apply(Frame input, Context context) {
        IntList nodes = new IntList();
        IntList relationships = new IntList();
        for (Vector vector : Evaluator.evaluateAll(targets, input, context)) {
            for (int row = 0; row < input.size; row++) {
                collect(vector.get(row), nodes, relationships);
            }
        }
        context.execution.expectDeleted();
        context.writer().writeFor(clause.position());
        delete(Entity.RELATIONSHIP, relationships.values, relationships.size, context);
        for (int next = 0; clause.detach() && next < nodes.size; ) {
            Neighbours attached = new Neighbours(false, true);
            next = context.writer()
                    .adjacency(List.of(), Direction.BOTH)
                    .expand(nodes.values, next, nodes.size, context.batchSize, attached);
            delete(Entity.RELATIONSHIP, attached.relationships, attached.size, context);
        }
        delete(Entity.NODE, nodes.values, nodes.size, context);
        return input;
    }

    private void collect(@Nullable Object value, IntList nodes, IntList relationships) {
        switch (value) {
            case null -> {}
            case NodeRef node -> nodes.add(node.id());
            case RelationshipRef relationship -> relationships.add(relationship.id());
            case PathRef path -> {
                path.nodes().forEach(node -> nodes.add(node.id()));
                path.relationships().forEach(relationship -> relationships.add(relationship.id()));
            }
            default ->
                throw new CypherException(
                        ErrorCode.TYPE_ERROR,
                        "Only a node, relationship or path can be deleted, but got " + Values.describe(value),
                        clause.position());
        }
    }

    private static void delete(Entity entity, int[] ids, int count, Context context) {
        GraphWriter writer = context.writer();
        for (int i = 0; i < count; i++) {
            if (writer.exists(entity, ids[i])) {
                writer.delete(entity, ids[i]);
                context.execution.count(
                        entity == Entity.NODE ? Counter.NODES_DELETED : Counter.RELATIONSHIPS_DELETED, 1);
            }
        }
    }
}
