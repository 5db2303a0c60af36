package dev.hypha.core.vector;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;

/** Values of one type that each fit in 64 bits. */
public final class LongVector implements Vector {
    /** How the 64 bits are read. */
    public enum Kind {
        INTEGER,
        /** {@link Double#doubleToRawLongBits}. */
        FLOAT,
        /** 0 or 1. */
        BOOLEAN,
        /** Days since 1970-01-01. */
        DATE;

        /** The kind that holds a value, or null if none does. */
        public static @Nullable Kind of(@Nullable Object value) {
            if (value instanceof Long) {
                return INTEGER;
            } else if (value instanceof Double) {
                return FLOAT;
            } else if (value instanceof Boolean) {
                return BOOLEAN;
            }
            return value instanceof LocalDate ? DATE : null;
        }

        public long encode(Object value) {
            return switch (this) {
                case INTEGER -> (Long) value;
                case FLOAT -> Double.doubleToRawLongBits((Double) value);
                case BOOLEAN -> (Boolean) value ? 1 : 0;
                case DATE -> ((LocalDate) value).toEpochDay();
            };
        }

        public Object decode(long bits) {
            return switch (this) {
                case INTEGER -> Long.valueOf(bits);
                case FLOAT -> Double.valueOf(Double.longBitsToDouble(bits));
                case BOOLEAN -> Boolean.valueOf(bits != 0);
                case DATE -> LocalDate.ofEpochDay(bits);
            };
        }
    }

    public final Kind kind;

    /** The bits of a null row mean nothing. */
    public final long[] values;

    /** Null if no row is null. */
    public final boolean @Nullable [] nulls;

    public LongVector(Kind kind, long[] values, boolean @Nullable [] nulls) {
        this.kind = kind;
        this.values = values;
        this.nulls = nulls;
    }

    @Override
    public @Nullable Object get(int row) {
        return isNull(row) ? null : kind.decode(values[row]);
    }

    @Override
    public boolean isNull(int row) {
        return nulls != null && nulls[row];
    }

    @Override
    public LongVector gather(int[] rows, int count) {
        return new LongVector(
                kind, Gather.longs(values, rows, count), nulls == null ? null : Gather.booleans(nulls, rows, count));
    }
}
