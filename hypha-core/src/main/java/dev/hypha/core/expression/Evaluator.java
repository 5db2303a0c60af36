package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.Position;

/** A compiled expression. It holds no state of any run. */
public interface Evaluator {
    /** The value for each row of a frame that has at least one. */
    Vector evaluate(Frame frame, Context context);

    /** The rows for which it is true. {@code position} is where to report a value that is no boolean. */
    default Frame keepTrue(Frame frame, Context context, Position position) {
        return Truth.keepTrue(frame, evaluate(frame, context), position);
    }

    static Vector[] evaluateAll(Evaluator[] evaluators, Frame frame, Context context) {
        Vector[] vectors = new Vector[evaluators.length];
        for (int i = 0; i < vectors.length; i++) {
            vectors[i] = evaluators[i].evaluate(frame, context);
        }
        return vectors;
    }
}
