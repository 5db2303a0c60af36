package dev.hypha.core.runtime;

import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import dev.hypha.cypher.value.Entity;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A batch of rows: one vector for each symbol, found by the symbol's id.
 *
 * <p>A frame holds the columns that its maker added and a note of which rows of its parent it repeats. Any other
 * column is gathered from the parent when it is first read, so one that nobody reads costs nothing. Only the maker of a
 * frame may {@link #put}, and only before it hands the frame on. A frame belongs to one thread at a time.
 */
public final class Frame {
    private static final int[] NO_SLOTS = {};
    private static final int[] FIRST_ROW = new int[2048];
    private static final Vector[] NO_VECTORS = {};
    private static final int LISTED_COLUMNS = 16;

    public final int size;

    /** How many equal rows each row stands for, at least 1; null if each stands for itself. */
    public final long @Nullable [] weights;

    private final @Nullable Frame parent;
    private final int @Nullable [] parentRows;
    private int[] slots = NO_SLOTS;
    private Vector[] vectors = NO_VECTORS;
    private int columns;
    private @Nullable Map<Integer, Vector> moreColumns;

    private Frame(int size, long @Nullable [] weights, @Nullable Frame parent, int @Nullable [] parentRows) {
        this.size = size;
        this.weights = weights;
        this.parent = parent;
        this.parentRows = parentRows;
    }

    /** Rows with no columns yet. */
    public static Frame of(int size) {
        return new Frame(size, null, null, null);
    }

    /** The same rows, to add columns to. */
    public Frame extend() {
        return new Frame(size, weights, this, null);
    }

    public Frame withWeights(long @Nullable [] newWeights) {
        return new Frame(size, newWeights, this, null);
    }

    /** The first {@code count} of {@code rows}, which may repeat. The array is taken over. */
    public Frame select(int[] rows, int count) {
        if (size == 1 && count == 1) {
            return extend();
        }
        return new Frame(count, weights == null ? null : Gather.longs(weights, rows, count), this, rows);
    }

    public Frame slice(int from, int to) {
        return from == 0 && to == size ? extend() : select(Gather.range(from, to), to - from);
    }

    /** One row, {@code times} times over. */
    public Frame repeat(int row, int times) {
        if (row == 0 && times <= FIRST_ROW.length) {
            return select(FIRST_ROW, times);
        }
        int[] rows = new int[times];
        Arrays.fill(rows, row);
        return select(rows, times);
    }

    /** Multiplies each row's weight by a factor, and drops the rows whose factor is 0. The array is taken over. */
    public Frame weigh(long[] factors) {
        int[] rows = new int[size];
        int kept = keepWeighty(factors, rows);
        return new Frame(kept, factors, this, kept == size ? null : rows);
    }

    /** The same, but both arrays are only written over, and stay the caller's. */
    public Frame weighByCopy(long[] factors, int[] spare) {
        int kept = keepWeighty(factors, spare);
        return new Frame(kept, Arrays.copyOf(factors, kept), this, kept == size ? null : Arrays.copyOf(spare, kept));
    }

    private int keepWeighty(long[] factors, int[] rows) {
        for (int row = 0; weights != null && row < size; row++) {
            factors[row] = Weights.multiply(factors[row], weights[row]);
        }
        int kept = 0;
        for (int row = 0; row < size; row++) {
            long factor = factors[row];
            rows[kept] = row;
            factors[kept] = factor;
            kept += (int) (-factor >>> 63);
        }
        return kept;
    }

    /** A copy of some columns that depends on no other frame, for keeping or for handing to another thread. */
    public Frame detach(int[] wanted) {
        Frame copy = new Frame(size, weights, null, null);
        for (int slot : wanted) {
            copy.put(slot, column(slot));
        }
        return copy;
    }

    public Frame put(int slot, Vector vector) {
        if (columns == LISTED_COLUMNS) {
            if (moreColumns == null) {
                moreColumns = new HashMap<>();
            }
            moreColumns.put(slot, vector);
            return this;
        }
        if (columns == slots.length) {
            slots = Arrays.copyOf(slots, Math.max(2, columns * 2));
            vectors = Arrays.copyOf(vectors, slots.length);
        }
        slots[columns] = slot;
        vectors[columns++] = vector;
        return this;
    }

    /** Adds the columns of another frame with the same rows, whose slots count up from {@code first}. */
    public Frame putAll(int[] targets, Frame source, int first) {
        for (int i = 0; i < targets.length; i++) {
            put(targets[i], source.column(first + i));
        }
        return this;
    }

    public Vector[] columns(int[] wanted) {
        Vector[] found = new Vector[wanted.length];
        for (int i = 0; i < found.length; i++) {
            found[i] = column(wanted[i]);
        }
        return found;
    }

    public Frame putNodes(int slot, int[] ids) {
        return put(slot, new IdVector(Entity.NODE, ids));
    }

    public Frame putRelationships(int slot, int[] ids) {
        return put(slot, new IdVector(Entity.RELATIONSHIP, ids));
    }

    /** Adds a column of the row numbers, from which {@link #origins} tells later rows where they came from. */
    public Frame markOrigins(int slot) {
        return putNodes(slot, Gather.range(0, size));
    }

    public int[] origins(int slot) {
        return nodes(slot);
    }

    public int[] nodes(int slot) {
        return Vectors.ids(column(slot), Entity.NODE, size);
    }

    public Vector column(int slot) {
        Frame frame = this;
        while (true) {
            Vector own = frame.own(slot);
            if (own != null) {
                return own;
            } else if (frame.parent == null) {
                throw new IllegalStateException("No column for symbol " + slot);
            } else if (frame.parentRows != null) {
                Vector gathered = frame.parent.column(slot).gather(frame.parentRows, frame.size);
                frame.put(slot, gathered);
                return gathered;
            }
            frame = frame.parent;
        }
    }

    private @Nullable Vector own(int slot) {
        for (int i = 0; i < columns; i++) {
            if (slots[i] == slot) {
                return vectors[i];
            }
        }
        return moreColumns == null ? null : moreColumns.get(slot);
    }
}
