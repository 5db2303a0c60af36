package dev.hypha.core.expression;

import dev.hypha.core.table.Interner;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.EntityRef;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** {@code x IN list} for a list that stays the same from batch to batch, through a hash table. */
final class MembershipKernel {
    /** Comparing with each of this many integers, by vector instructions, is quicker than hashing. */
    private static final int FEW = 12;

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
        if (values instanceof LongVector typed && typed.kind == LongVector.Kind.INTEGER && candidates.size() <= FEW) {
            for (Object candidate : candidates) {
                if (candidate instanceof Long integer) {
                    mark(typed.values, integer, result);
                }
            }
        } else {
            int[] numbers = members.find(values, count);
            for (int row = 0; row < count; row++) {
                result[row] = ~(long) numbers[row] >>> 63;
            }
        }
        if (!holdsNull) {
            return Truth.vector(result, candidates.isEmpty() ? null : UnaryEvaluator.nulls(values, count));
        }
        boolean[] nulls = new boolean[count];
        for (int row = 0; row < count; row++) {
            nulls[row] = result[row] == 0 || values.isNull(row);
        }
        return Truth.vector(result, nulls);
    }

    private static void mark(long[] values, long wanted, long[] result) {
        for (int row = 0; row < result.length; row++) {
            long difference = values[row] ^ wanted;
            result[row] |= ((difference - 1) & ~difference) >>> 63;
        }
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
