package dev.hypha.core.expression;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.NodeRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.RelationshipRef;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds a named path from its first node and its relationships. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record PathEvaluator(Evaluator start, Evaluator[] steps) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        int[] starts = Vectors.ids(start.evaluate(frame, context), Entity.NODE, frame.size);
        Vector[] parts = Evaluator.evaluateAll(steps, frame, context);
        @Nullable Object[] paths = new Object[frame.size];
        for (int row = 0; row < frame.size; row++) {
            List<RelationshipRef> relationships = starts[row] == IdVector.NULL ? null : relationships(parts, row);
            paths[row] = relationships == null ? null : path(starts[row], relationships, context.graph());
        }
        return new ObjectVector(paths);
    }

    private static @Nullable List<RelationshipRef> relationships(Vector[] parts, int row) {
        List<RelationshipRef> relationships = new ArrayList<>();
        for (Vector part : parts) {
            Object value = part.get(row);
            if (value == null) {
                return null;
            } else if (value instanceof List<?> list) {
                list.forEach(element -> relationships.add((RelationshipRef) element));
            } else {
                relationships.add((RelationshipRef) value);
            }
        }
        return relationships;
    }

    private static PathRef path(int first, List<RelationshipRef> relationships, Graph graph) {
        int[] ids = new int[relationships.size()];
        Arrays.setAll(ids, i -> relationships.get(i).id());
        int[] starts = graph.endpoints(true, ids, ids.length);
        int[] ends = graph.endpoints(false, ids, ids.length);
        List<NodeRef> nodes = new ArrayList<>(ids.length + 1);
        int node = first;
        nodes.add(new NodeRef(node));
        for (int i = 0; i < ids.length; i++) {
            node = starts[i] == node ? ends[i] : starts[i];
            nodes.add(new NodeRef(node));
        }
        return new PathRef(nodes, relationships);
    }
}
