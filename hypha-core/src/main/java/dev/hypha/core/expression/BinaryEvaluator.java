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
import dev.hypha.cypher.function.BinaryOperation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An operator that evaluates both of its operands. */
record BinaryEvaluator(BinaryOperation operation, Evaluator left, Evaluator right, boolean kernels, Position position)
        implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        return apply(left.evaluate(frame, context), right.evaluate(frame, context), frame, context);
    }

    @Override
    public Frame keepTrue(Frame frame, Context context, Position filter) {
        Vector lefts = left.evaluate(frame, context);
        Vector rights = right.evaluate(frame, context);
        Frame kept = kernels && frame.size > 1 && rights instanceof ConstantVector(Object constant) && constant != null
                ? context.scratch(SelectionKernel.class, SelectionKernel.class, SelectionKernel::new)
                        .apply(operation, frame, lefts, constant)
                : null;
        return kept != null ? kept : Truth.keepTrue(frame, apply(lefts, rights, frame, context), filter);
    }

    private Vector apply(Vector lefts, Vector rights, Frame frame, Context context) {
        int count = lefts instanceof ConstantVector && rights instanceof ConstantVector ? 1 : frame.size;
        try {
            Vector result = kernels && count > 1 ? kernel(lefts, rights, count, context) : null;
            if (result != null) {
                return result;
            }
            @Nullable Object[] values = new Object[count];
            Tally made = new Tally(context.execution, "the values of an expression");
            for (int row = 0; row < count; row++) {
                values[row] = operation.apply(lefts.get(row), rights.get(row));
                made.add(Sizes.ofNew(values[row]));
            }
            return Vectors.pack(values, count);
        } catch (CypherException e) {
            throw e.at(position);
        }
    }

    private @Nullable Vector kernel(Vector lefts, Vector rights, int count, Context context) {
        if (operation == BinaryOperation.IN) {
            return rights instanceof ConstantVector constant && constant.value() instanceof List<?> list
                    ? context.scratch(this, MembershipKernel.class, MembershipKernel::new)
                            .apply(lefts, list, count)
                    : null;
        } else if (rights instanceof ConstantVector constant && constant.value() instanceof String text) {
            return StringKernel.apply(operation, lefts, text, count);
        } else if (ComparisonKernel.handles(operation)) {
            Vector strings = StringKernel.compare(operation, lefts, rights, count);
            return strings != null ? strings : ComparisonKernel.apply(operation, lefts, rights, count);
        }
        return ArithmeticKernel.apply(operation, lefts, rights, count);
    }
}
