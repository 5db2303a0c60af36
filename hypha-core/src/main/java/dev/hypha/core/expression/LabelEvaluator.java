package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** {@code subject:test}. */
record LabelEvaluator(Evaluator subject, LabelTest test, Position position) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        Vector subjects = subject.evaluate(frame, context);
        if (subjects instanceof IdVector entities) {
            boolean[] passed = passes(test, entities.entity, entities.ids, frame.size, context);
            long[] values = new long[frame.size];
            int anyNull = 0;
            for (int row = 0; row < frame.size; row++) {
                values[row] = passed[row] ? 1 : 0;
                anyNull |= entities.ids[row];
            }
            return Truth.vector(values, anyNull < 0 ? UnaryEvaluator.nulls(entities, frame.size) : null);
        }
        @Nullable Object[] values = new Object[frame.size];
        for (int row = 0; row < frame.size; row++) {
            Object value = subjects.get(row);
            if (value instanceof EntityRef ref) {
                values[row] = passes(test, ref.entity(), new int[] {ref.id()}, 1, context)[0];
            } else if (value != null) {
                throw new CypherException(
                        ErrorCode.TYPE_ERROR,
                        "Only a node or relationship has labels, but got " + Values.describe(value),
                        position);
            }
        }
        return Vectors.pack(values, frame.size);
    }

    private static boolean[] passes(LabelTest test, Entity entity, int[] ids, int count, Context context) {
        if (test instanceof LabelTest.Named named) {
            return context.graph().hasLabel(entity, named.name(), ids, count);
        }
        boolean[] result = new boolean[count];
        switch (test) {
            case LabelTest.Not not -> {
                boolean[] operand = passes(not.operand(), entity, ids, count, context);
                for (int row = 0; row < count; row++) {
                    result[row] = !operand[row];
                }
            }
            case LabelTest.All all -> {
                Arrays.fill(result, true);
                for (LabelTest operand : all.operands()) {
                    boolean[] passed = passes(operand, entity, ids, count, context);
                    for (int row = 0; row < count; row++) {
                        result[row] &= passed[row];
                    }
                }
            }
            case LabelTest.Any any -> {
                for (LabelTest operand : any.operands()) {
                    boolean[] passed = passes(operand, entity, ids, count, context);
                    for (int row = 0; row < count; row++) {
                        result[row] |= passed[row];
                    }
                }
            }
            default -> {
                for (int row = 0; row < count; row++) {
                    result[row] = ids[row] != IdVector.NULL
                            && !context.isDeleted(entity, ids[row])
                            && (entity != Entity.NODE
                                    || !context.graph().labels(ids[row]).isEmpty());
                }
            }
        }
        return result;
    }
}
