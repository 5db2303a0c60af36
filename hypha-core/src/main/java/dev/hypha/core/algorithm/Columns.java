package dev.hypha.core.algorithm;

import dev.hypha.core.runtime.Frame;
import dev.hypha.core.runtime.Frames;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/** Rows that are made a frame at a time from functions of their numbers. */
final class Columns implements Frames {
    private final int rows;
    private final int batchSize;
    private final Column[] columns;
    private int position;

    /** Gives the values of {@code count} consecutive rows. */
    interface Column {
        Vector read(int from, int count);
    }

    Columns(int rows, int batchSize, Column[] columns) {
        this.rows = rows;
        this.batchSize = batchSize;
        this.columns = columns;
    }

    static Column integers(IntToLongFunction values) {
        return bits(LongVector.Kind.INTEGER, values);
    }

    static Column floats(IntToDoubleFunction values) {
        return bits(LongVector.Kind.FLOAT, row -> Double.doubleToRawLongBits(values.applyAsDouble(row)));
    }

    static Column boxed(IntFunction<@Nullable Object> values) {
        return (from, count) -> {
            @Nullable Object[] some = new Object[count];
            for (int i = 0; i < count; i++) {
                some[i] = values.apply(from + i);
            }
            return Vectors.pack(some, count);
        };
    }

    private static Column bits(LongVector.Kind kind, IntToLongFunction values) {
        return (from, count) -> {
            long[] some = new long[count];
            Arrays.setAll(some, i -> values.applyAsLong(from + i));
            return new LongVector(kind, some, null);
        };
    }

    @Override
    public @Nullable Frame next() {
        if (position == rows) {
            return null;
        }
        Frame frame = Frame.of(Math.min(batchSize, rows - position));
        for (int slot = 0; slot < columns.length; slot++) {
            frame.put(slot, columns[slot].read(position, frame.size));
        }
        position += frame.size;
        return frame;
    }
}
