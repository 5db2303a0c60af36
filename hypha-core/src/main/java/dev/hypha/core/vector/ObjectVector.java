package dev.hypha.core.vector;

import org.jspecify.annotations.Nullable;

/** Any values, boxed. */
public final class ObjectVector implements Vector {
    public final @Nullable Object[] values;

    public ObjectVector(@Nullable Object[] values) {
        this.values = values;
    }

    @Override
    public @Nullable Object get(int row) {
        return values[row];
    }

    @Override
    public boolean isNull(int row) {
        return values[row] == null;
    }

    @Override
    public ObjectVector gather(int[] rows, int count) {
        @Nullable Object[] gathered = new Object[count];
        for (int i = 0; i < count; i++) {
            gathered[i] = values[rows[i]];
        }
        return new ObjectVector(gathered);
    }
}
