package dev.hypha.core.vector;

import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Joins vectors end to end. It keeps a primitive form for as long as all that it is given share one. */
public final class VectorBuilder {
    private @Nullable Entity entity;
    private LongVector.@Nullable Kind kind;
    private int[] ids = {};
    private long[] longs = {};
    private boolean @Nullable [] nulls;
    private @Nullable Object @Nullable [] objects;
    private @Nullable TextBuilder text;
    private int size;

    public int size() {
        return size;
    }

    public void append(Vector vector, int count) {
        if (objects == null && vector instanceof IdVector typed && adopts(typed.entity, null)) {
            reserve(count);
            System.arraycopy(typed.ids, 0, ids, size, count);
            size += count;
        } else if (objects == null && vector instanceof LongVector typed && adopts(null, typed.kind)) {
            reserve(count);
            System.arraycopy(typed.values, 0, longs, size, count);
            if (typed.nulls != null) {
                System.arraycopy(typed.nulls, 0, nulls(), size, count);
            }
            size += count;
        } else {
            if (size == 0 && objects == null && entity == null && kind == null && vector instanceof TextVector) {
                text = new TextBuilder();
            }
            if (text != null && vector instanceof TextVector typed && text.addAll(typed, count)) {
                size += count;
                return;
            }
            for (int row = 0; row < count; row++) {
                addRow(vector, row);
            }
        }
    }

    public void addRow(Vector vector, int row) {
        if (objects == null && vector instanceof LongVector typed && typed.kind == kind && !typed.isNull(row)) {
            reserve(1);
            longs[size++] = typed.values[row];
        } else if (text != null
                && vector instanceof TextVector typed
                && text.add(typed.bytes, typed.starts[row], typed.lengths[row])) {
            size++;
        } else {
            add(vector.get(row));
        }
    }

    public void add(@Nullable Object value) {
        if (text != null && text.add(value)) {
            size++;
            return;
        } else if (objects == null && text == null && addPrimitive(value)) {
            return;
        }
        if (objects == null) {
            Vector before = build();
            @Nullable Object[] boxed = new Object[Math.max(8, size * 2)];
            for (int row = 0; row < size; row++) {
                boxed[row] = before.get(row);
            }
            objects = boxed;
            text = null;
        } else if (size == objects.length) {
            objects = Arrays.copyOf(objects, size * 2);
        }
        objects[size++] = value;
    }

    /** What has been added so far. Later additions leave those rows alone. */
    public Vector build() {
        if (objects != null) {
            return new ObjectVector(objects);
        } else if (text != null) {
            return text.build();
        } else if (entity != null) {
            return new IdVector(entity, ids);
        }
        return kind == null ? Vector.NULLS : new LongVector(kind, longs, nulls);
    }

    private boolean addPrimitive(@Nullable Object value) {
        LongVector.Kind valueKind = LongVector.Kind.of(value);
        if (value == null) {
            reserve(1);
            markNull(size, size + 1);
        } else if (value instanceof EntityRef ref && adopts(ref.entity(), null)) {
            reserve(1);
            ids[size] = ref.id();
        } else if (valueKind != null && adopts(null, valueKind)) {
            reserve(1);
            longs[size] = valueKind.encode(value);
        } else {
            return false;
        }
        size++;
        return true;
    }

    /** Whether the builder has this form. One that holds only nulls takes it. */
    private boolean adopts(@Nullable Entity wantedEntity, LongVector.@Nullable Kind wantedKind) {
        if (entity == null && kind == null && text == null) {
            entity = wantedEntity;
            kind = wantedKind;
            reserve(0);
            if (size > 0) {
                markNull(0, size);
            }
        }
        return entity == wantedEntity && kind == wantedKind;
    }

    private void markNull(int from, int to) {
        if (entity != null) {
            Arrays.fill(ids, from, to, IdVector.NULL);
        } else if (kind != null) {
            Arrays.fill(nulls(), from, to, true);
        }
    }

    private boolean[] nulls() {
        if (nulls == null) {
            nulls = new boolean[longs.length];
        }
        return nulls;
    }

    private void reserve(int more) {
        if (entity != null && size + more > ids.length) {
            ids = Arrays.copyOf(ids, Math.max(size + more, ids.length * 2));
        } else if (kind != null && size + more > longs.length) {
            longs = Arrays.copyOf(longs, Math.max(size + more, longs.length * 2));
            nulls = nulls == null ? null : Arrays.copyOf(nulls, longs.length);
        }
    }
}
