package dev.hypha.core.spill;

import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.TextBuilder;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Values;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** One column of a sort, in the form that compares fastest. */
public sealed interface SortKey {
    int compare(int left, int right);

    static SortKey of(Vector vector, int count, boolean kernels) {
        long[] numbers = kernels ? Numbers.of(vector, count) : null;
        if (numbers != null) {
            return new Numbers(numbers);
        }
        TextVector text = kernels ? Text.of(vector, count) : null;
        if (text != null) {
            return new Text(text);
        }
        @Nullable Object[] values = new Object[count];
        Arrays.setAll(values, vector::get);
        return new Boxed(values);
    }

    /** Numbers that order as the values do. */
    final class Numbers implements SortKey {
        final long[] values;

        private Numbers(long[] values) {
            this.values = values;
        }

        /** Null takes the highest number, so a vector that holds both has no such form. */
        static long @Nullable [] of(Vector vector, int count) {
            if (!(vector instanceof LongVector typed)) {
                return null;
            } else if (typed.nulls == null && typed.kind != LongVector.Kind.FLOAT) {
                return count == 1 && typed.values[0] == Long.MAX_VALUE ? null : typed.values;
            }
            long[] numbers = new long[count];
            for (int row = 0; row < count; row++) {
                long bits = typed.values[row];
                if (typed.isNull(row)) {
                    numbers[row] = Long.MAX_VALUE;
                } else if (typed.kind == LongVector.Kind.FLOAT) {
                    // Adding zero makes -0.0 equal to 0.0, and the one canonical NaN is above infinity.
                    bits = Double.doubleToLongBits(Double.longBitsToDouble(bits) + 0.0);
                    numbers[row] = bits ^ ((bits >> 63) >>> 1);
                } else if (bits == Long.MAX_VALUE) {
                    return null;
                } else {
                    numbers[row] = bits;
                }
            }
            return numbers;
        }

        @Override
        public int compare(int left, int right) {
            return Long.compare(values[left], values[right]);
        }
    }

    /** Strings as UTF-8, whose bytes order as their code points do. */
    record Text(TextVector text) implements SortKey {
        /** How many bytes a {@link #digit} holds. */
        static final int DIGIT_BYTES = 7;

        /** Fewer boxed strings are not worth encoding. */
        private static final int LEAST_ENCODED = 256;

        static @Nullable TextVector of(Vector vector, int count) {
            return vector instanceof TextVector text
                    ? text
                    : count < LEAST_ENCODED ? null : TextBuilder.encode(vector, count);
        }

        @Override
        public int compare(int left, int right) {
            return text.compare(left, text, right);
        }

        /** A number that orders as a string's next bytes do. Its lowest byte says how many there are, up to 8. */
        long digit(int row, int offset) {
            if (text.isNull(row)) {
                return Long.MAX_VALUE;
            }
            int left = text.lengths[row] - offset;
            long digit = 0;
            for (int i = 0; i < DIGIT_BYTES; i++) {
                digit = digit << Byte.SIZE | (i < left ? text.bytes[text.starts[row] + offset + i] & 0xFF : 0);
            }
            return (digit << Byte.SIZE | Math.min(left, DIGIT_BYTES + 1)) ^ Long.MIN_VALUE;
        }

        boolean goesOnAfter(int row, int offset) {
            return text.lengths[row] > offset;
        }
    }

    /** Any values. */
    final class Boxed implements SortKey {
        private final @Nullable Object[] values;

        private Boxed(@Nullable Object[] values) {
            this.values = values;
        }

        @Override
        public int compare(int left, int right) {
            return Values.order(values[left], values[right]);
        }
    }
}
