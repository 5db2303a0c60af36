package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.runtime.Frame;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A map with the given keys or, if there are none, a list. */
@SuppressWarnings("ArrayRecordComponent") // Evaluators are never compared.
record CollectionEvaluator(@Nullable List<String> keys, Evaluator[] elements) implements Evaluator {
    @Override
    public Vector evaluate(Frame frame, Context context) {
        Vector[] vectors = Evaluator.evaluateAll(elements, frame, context);
        boolean constant = true;
        for (Vector vector : vectors) {
            constant &= vector instanceof ConstantVector;
        }
        int count = constant ? 1 : frame.size;
        @Nullable Object[] results = new Object[count];
        for (int row = 0; row < count; row++) {
            if (keys == null) {
                List<@Nullable Object> list = new ArrayList<>(vectors.length);
                for (Vector vector : vectors) {
                    list.add(vector.get(row));
                }
                results[row] = list;
            } else {
                Map<String, @Nullable Object> map = LinkedHashMap.newLinkedHashMap(vectors.length);
                for (int i = 0; i < vectors.length; i++) {
                    map.put(keys.get(i), vectors[i].get(row));
                }
                results[row] = map;
            }
        }
        return Vectors.pack(results, count);
    }
}
