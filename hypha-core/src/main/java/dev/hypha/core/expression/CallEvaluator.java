package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Tally;
import dev.hypha.core.table.IntList;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.value.Entity;
import org.jspecify.annotations.Nullable;

/** A function call. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CallEvaluator(ScalarFunction function, Evaluator[] arguments, boolean kernels, Position position)
        implements Evaluator {

    @Override
    public Vector evaluate(Frame frame, Context context) {
        Vector[] vectors = Evaluator.evaluateAll(arguments, frame, context);
        boolean othersConstant = function.isDeterministic();
        for (int i = 1; i < vectors.length; i++) {
            othersConstant &= vectors[i] instanceof ConstantVector;
        }
        if (othersConstant && (vectors.length == 0 || vectors[0] instanceof ConstantVector)) {
            return Vectors.pack(apply(vectors, 1, context), 1);
        }
        Vector result = othersConstant && kernels && frame.size > 1 && function.isBuiltIn()
                ? kernel(vectors, frame.size, context)
                : null;
        return result != null ? result : Vectors.pack(apply(vectors, frame.size, context), frame.size);
    }

    private @Nullable Vector kernel(Vector[] vectors, int count, Context context) {
        return switch (vectors[0]) {
            case LongVector numbers when vectors.length == 1 -> NumberFunctionKernel.apply(function, numbers, count);
            case TextVector text -> TextFunctionKernel.apply(function.name(), text, vectors, count);
            case CodedVector coded
            when coded.dictionary.length <= count / 2 -> onceForEachString(coded, vectors, count, context);
            case IdVector ids
            when ids.entity == Entity.RELATIONSHIP && function.name().equals("type") ->
                TypeKernel.apply(ids, count, context);
            default -> null;
        };
    }

    /** Only strings that some row has are looked at, since another might cause an error. */
    private Vector onceForEachString(CodedVector coded, Vector[] vectors, int count, Context context) {
        int[] places = new int[coded.dictionary.length];
        int[] rows = new int[count];
        IntList used = new IntList();
        for (int row = 0; row < count; row++) {
            int code = coded.codes[row];
            if (places[code] == 0) {
                used.add(code);
                places[code] = used.size;
            }
            rows[row] = places[code] - 1;
        }
        Vector[] distinct = vectors.clone();
        distinct[0] = new CodedVector(used.values, coded.dictionary);
        @Nullable Object[] results = apply(distinct, used.size, context);
        // Nobody claims memory for a dictionary, so it must be small beside the rows.
        boolean small = Sizes.of(new ObjectVector(results), used.size) <= 3L * count;
        Vector strings = small ? CodedVector.encode(results) : null;
        return (strings != null ? strings : Vectors.pack(results, used.size)).gather(rows, count);
    }

    @SuppressWarnings("ReferenceEquality") // Only the very same object is shared.
    private @Nullable Object[] apply(Vector[] vectors, int count, Context context) {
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
        return results;
    }
}
