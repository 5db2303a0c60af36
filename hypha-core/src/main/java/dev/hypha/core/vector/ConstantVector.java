package dev.hypha.core.vector;

import org.jspecify.annotations.Nullable;

/** The same value in every row. */
public record ConstantVector(@Nullable Object value) implements Vector {
    @Override
    public @Nullable Object get(int row) {
        return value;
    }

    @Override
    public boolean isNull(int row) {
        return value == null;
    }

    @Override
    public ConstantVector gather(int[] rows, int count) {
        return this;
    }
}
