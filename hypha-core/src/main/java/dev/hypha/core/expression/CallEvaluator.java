package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.ScalarFunction;
import org.jspecify.annotations.Nullable;

/** A function call. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CallEvaluator(ScalarFunction function, Evaluator[] arguments, Position position) implements Evaluator {
    @Override
    @SuppressWarnings("ReferenceEquality") // Only the very same object is shared.
    public Vector evaluate(Frame frame, Context context) {
        Vector[] vectors = Evaluator.evaluateAll(arguments, frame, context);
        boolean constant = function.isDeterministic();
        for (Vector vector : vectors) {
            constant &= vector instanceof ConstantVector;
        }
        int count = constant ? 1 : frame.size;
        @Nullable Object[] results = new Object[count];
        @Nullable Object[] values = new Object[vectors.length];
        Tally made = new Tally(context.execution, "the values of an expression");
        try {
            for (int row = 0; row < count; row++) {
                for (int i = 0; i < values.length; i++) {
                    values[i] = vectors[i].get(row);
                }
                results[row] = function.apply(values, context);
                made.add(row > 0 && results[row] == results[row - 1] ? 0 : Sizes.ofNew(results[row]));
            }
        } catch (CypherException e) {
            throw e.at(position);
        }
        return Vectors.pack(results, count);
    }
}
