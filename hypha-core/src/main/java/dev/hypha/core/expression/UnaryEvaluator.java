package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.UnaryOperation;
import org.jspecify.annotations.Nullable;

/** An operator with one operand. */
record UnaryEvaluator(UnaryOperation operation, Evaluator operand, boolean kernels, Position position)
        implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        Vector operands = operand.evaluate(frame, context);
        int count = operands instanceof ConstantVector ? 1 : frame.size;
        if (kernels && count > 1) {
            if (operation == UnaryOperation.IS_NULL || operation == UnaryOperation.IS_NOT_NULL) {
                return testNull(operands, count, operation == UnaryOperation.IS_NULL ? 0 : 1);
            } else if (operation == UnaryOperation.NOT
                    && operands instanceof LongVector typed
                    && typed.kind == LongVector.Kind.BOOLEAN) {
                long[] values = new long[count];
                for (int row = 0; row < count; row++) {
                    values[row] = typed.values[row] ^ 1;
                }
                return Truth.vector(values, typed.nulls);
            }
        }
        @Nullable Object[] values = new Object[count];
        try {
            for (int row = 0; row < count; row++) {
                values[row] = operation.apply(operands.get(row));
            }
        } catch (CypherException e) {
            throw e.at(position);
        }
        return Vectors.pack(values, count);
    }

    private static Vector testNull(Vector vector, int count, long flip) {
        long[] values = new long[count];
        if (vector instanceof CodedVector coded) {
            for (int row = 0; row < count; row++) {
                values[row] = ((coded.codes[row] - 1) >>> 31) ^ flip;
            }
        } else {
            boolean[] nulls = nulls(vector, count);
            for (int row = 0; row < count; row++) {
                values[row] = (nulls[row] ? 1 : 0) ^ flip;
            }
        }
        return Truth.vector(values, null);
    }

    static boolean[] nulls(Vector vector, int count) {
        if (vector instanceof LongVector typed) {
            return typed.nulls == null ? new boolean[count] : typed.nulls;
        }
        boolean[] nulls = new boolean[count];
        for (int row = 0; row < count; row++) {
            nulls[row] = vector.isNull(row);
        }
        return nulls;
    }
}
