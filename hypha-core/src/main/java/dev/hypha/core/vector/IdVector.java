package dev.hypha.core.vector;

import dev.hypha.cypher.value.Entity;
import org.jspecify.annotations.Nullable;

/** Nodes or relationships, with {@link #NULL} for null. */
public final class IdVector implements Vector {
    public static final int NULL = -1;

    public final Entity entity;
    public final int[] ids;

    public IdVector(Entity entity, int[] ids) {
        this.entity = entity;
        this.ids = ids;
    }

    @Override
    public @Nullable Object get(int row) {
        return ids[row] == NULL ? null : entity.ref(ids[row]);
    }

    @Override
    public boolean isNull(int row) {
        return ids[row] == NULL;
    }

    @Override
    public IdVector gather(int[] rows, int count) {
        return new IdVector(entity, Gather.ints(ids, rows, count));
    }
}
