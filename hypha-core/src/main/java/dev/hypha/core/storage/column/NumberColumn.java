package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.storage.layer.Packed;
import dev.hypha.core.storage.layer.Runs;
import dev.hypha.core.storage.layer.Spread;
import dev.hypha.core.vector.LongVector;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Integers, floats, booleans or dates, as the bits that {@link LongVector.Kind} gives them.
 *
 * <pre>
 * hasNulls  int, 0 or 1
 * nullBits  long, a value that no row has, which stands for null
 * values    {@link Packed}
 * </pre>
 */
final class NumberColumn extends Column {
    final LongVector.Kind kind;
    private final boolean hasNulls;
    private final long nullBits;
    private final Packed values;

    NumberColumn(MemorySegment block, LongVector.Kind kind) {
        super(block);
        this.kind = kind;
        this.hasNulls = block.get(Bytes.INT, HEADER_SIZE) != 0;
        this.nullBits = block.get(Bytes.LONG, HEADER_SIZE + 4);
        this.values = new Packed(block, HEADER_SIZE + 12);
    }

    /** The bits of an id that the column covers. */
    long bits(int id) {
        return values.get(id - first);
    }

    boolean isNull(long bits) {
        return hasNulls && bits == nullBits;
    }

    @Override
    public @Nullable Object get(int id) {
        if (!covers(id)) {
            return null;
        }
        long bits = bits(id);
        return isNull(bits) ? null : kind.decode(bits);
    }

    @Override
    public int compare(int id, @Nullable Object other) {
        return kind == LongVector.Kind.INTEGER && other instanceof Long number
                ? Long.compare(bits(id), number)
                : super.compare(id, other);
    }

    @Override
    LongVector read(int[] ids, int count, boolean inStretches) {
        long[] bits = new long[count];
        boolean[] nulls = null;
        if (inStretches && covers(ids[0]) && covers(ids[count - 1])) {
            for (int from = 0, to; from < count; from = to) {
                to = Spread.endOfStretch(ids, from, count);
                values.read(ids[from] - first, to - from, bits, from);
            }
        } else {
            for (int i = 0; i < count; i++) {
                if (covers(ids[i])) {
                    bits[i] = bits(ids[i]);
                } else {
                    nulls = nulls == null ? new boolean[count] : nulls;
                    nulls[i] = true;
                }
            }
        }
        if (hasNulls && holdsNullBits(bits)) {
            nulls = nulls == null ? new boolean[count] : nulls;
            for (int i = 0; i < count; i++) {
                nulls[i] |= bits[i] == nullBits;
            }
        }
        return new LongVector(kind, bits, nulls);
    }

    /** Often the only nulls are those of deleted ids, which nobody reads. */
    private boolean holdsNullBits(long[] bits) {
        long signs = 0;
        for (long value : bits) {
            long difference = value ^ nullBits;
            signs |= (difference - 1) & ~difference;
        }
        return signs < 0;
    }

    /** Fills an array with the values of ids that lie in stretches, unless one of them may have none. */
    boolean readInts(int[] ids, int[] found) {
        int count = found.length;
        boolean complete = !hasNulls && covers(ids[0]) && covers(ids[count - 1]);
        for (int from = 0, to; complete && from < count; from = to) {
            to = Spread.endOfStretch(ids, from, count);
            values.read(ids[from] - first, to - from, found, from);
        }
        return complete;
    }

    /** Reads the bits of a run's rows, and returns whether all of them are sure to have a value. */
    boolean readRun(int[] ids, Runs runs, int run, long[] bits) {
        int[] order = runs.rows;
        boolean complete = !hasNulls;
        for (int i = runs.start(run), end = runs.start(run + 1); i < end; i++) {
            int row = order[i];
            if (covers(ids[row])) {
                bits[row] = bits(ids[row]);
            } else {
                complete = false;
            }
        }
        return complete;
    }

    static void write(ByteWriter out, LongVector vector, int from, int to) {
        boolean[] nulls = vector.nulls;
        if (nulls == null || !anyTrue(nulls, from, to)) {
            out.putInt(0);
            out.putLong(0);
            Packed.write(out, vector.values, from, to - from);
            return;
        }
        long[] bits = Arrays.copyOfRange(vector.values, from, to);
        long most = greatest(vector, from, to);
        long nullBits = most == Long.MAX_VALUE ? unused(bits) : most + 1;
        for (int row = from; row < to; row++) {
            if (nulls[row]) {
                bits[row - from] = nullBits;
            }
        }
        out.putInt(1);
        out.putLong(nullBits);
        Packed.write(out, bits, 0, bits.length);
    }

    private static boolean anyTrue(boolean[] flags, int from, int to) {
        return Arrays.mismatch(flags, from, to, new boolean[to - from], 0, to - from) >= 0;
    }

    private static long greatest(LongVector vector, int from, int to) {
        long most = Long.MIN_VALUE;
        for (int row = from; row < to; row++) {
            most = vector.isNull(row) ? most : Math.max(most, vector.values[row]);
        }
        return most;
    }

    private static long unused(long[] bits) {
        long[] sorted = bits.clone();
        Arrays.sort(sorted);
        long candidate = Long.MAX_VALUE;
        while (Arrays.binarySearch(sorted, candidate) >= 0) {
            candidate--;
        }
        return candidate;
    }
}
