package dev.hypha.core.expression;

import dev.hypha.core.runtime.Context;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code type(r)}. It asks for one row's type, and then for all that share it. Returns null if there are many types. */
final class TypeKernel {
    private static final int MOST_TYPES = 16;

    private TypeKernel() {}

    static @Nullable Vector apply(IdVector relationships, int count, Context context) {
        List<@Nullable String> types = new ArrayList<>();
        types.add(null);
        int[] codes = new int[count];
        for (int row = 0; row < count; row++) {
            if (codes[row] == 0 && !relationships.isNull(row)) {
                String type = context.graph().type(relationships.ids[row]);
                if (types.size() > MOST_TYPES || types.contains(type)) {
                    return null;
                }
                boolean[] share = context.graph().hasLabel(Entity.RELATIONSHIP, type, relationships.ids, count);
                for (int other = row; other < count; other++) {
                    codes[other] = share[other] ? types.size() : codes[other];
                }
                codes[row] = types.size();
                types.add(type);
            }
        }
        return new CodedVector(codes, types.toArray(new String[0]));
    }
}
