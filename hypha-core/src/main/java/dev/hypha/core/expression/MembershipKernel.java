package dev.hypha.core.expression;

import dev.hypha.core.table.Interner;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.EntityRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code x IN list} for a list that stays the same from batch to batch, through a hash table. */
final class MembershipKernel {
    private @Nullable List<?> list;
    private @Nullable Interner members;
    private boolean holdsNull;
    private long rowsSeen;

    /** Returns null while a table is not worth building, and for a list in which equal and same differ. */
    @SuppressWarnings("ReferenceEquality") // Comparing the elements would cost as much as the search.
    @Nullable
    Vector apply(Vector values, List<?> candidates, int count) {
        if (candidates != list) {
            list = candidates;
            members = null;
            rowsSeen = 0;
        }
        if (rowsSeen < 8 && rowsSeen + count >= 8) {
            members = index(candidates);
        }
        rowsSeen += count;
        if (members == null) {
            return null;
        }
        long[] result = new long[count];
        boolean[] nulls = new boolean[count];
        int[] numbers = members.find(values, count);
        for (int row = 0; row < count; row++) {
            result[row] = numbers[row] < 0 ? 0 : 1;
            nulls[row] = numbers[row] < 0 && (holdsNull || (values.isNull(row) && !candidates.isEmpty()));
        }
        return Truth.vector(result, nulls);
    }

    private @Nullable Interner index(List<?> candidates) {
        Interner table = new Interner();
        holdsNull = false;
        for (Object candidate : candidates) {
            if (candidate == null) {
                holdsNull = true;
            } else if (candidate instanceof String || candidate instanceof Long || candidate instanceof EntityRef) {
                table.intern(candidate);
            } else {
                return null;
            }
        }
        return table;
    }
}
