package dev.hypha.core.vector;

import org.jspecify.annotations.Nullable;

/** One value for each row of a batch. */
public sealed interface Vector permits IdVector, LongVector, CodedVector, TextVector, ObjectVector, ConstantVector {
    Vector NULLS = new ConstantVector(null);

    @Nullable
    Object get(int row);

    boolean isNull(int row);

    /** The values at the first {@code count} of {@code rows}. */
    Vector gather(int[] rows, int count);
}
