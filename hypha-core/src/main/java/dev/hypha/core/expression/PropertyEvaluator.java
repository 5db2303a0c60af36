package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.PropertyAccess;
import org.jspecify.annotations.Nullable;

/** {@code subject.key}. */
record PropertyEvaluator(Evaluator subject, String key, boolean kernels, Position position) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        Vector subjects = subject.evaluate(frame, context);
        if (kernels && subjects instanceof IdVector entities && !context.execution.mayMeetDeleted()) {
            return context.graph().property(entities.entity, key, entities.ids, frame.size);
        }
        int count = subjects instanceof ConstantVector ? 1 : frame.size;
        @Nullable Object[] values = new Object[count];
        try {
            for (int row = 0; row < count; row++) {
                values[row] = PropertyAccess.read(subjects.get(row), key, context);
            }
        } catch (CypherException e) {
            throw e.at(position);
        }
        return Vectors.pack(values, count);
    }
}
