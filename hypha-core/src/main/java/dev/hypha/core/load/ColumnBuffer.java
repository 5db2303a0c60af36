package dev.hypha.core.load;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects one column's values, in primitive arrays where its type allows. */
abstract sealed class ColumnBuffer {
    final Field field;
    int size;

    private ColumnBuffer(Field field) {
        this.field = field;
    }

    static ColumnBuffer of(Field field, char arraySeparator) {
        if (field.form() != Field.Form.SINGLE) {
            return new Boxed(field, arraySeparator);
        }
        return switch (field.type()) {
            case STRING -> new Text(field);
            case INTEGER -> new Numbers(field, LongVector.Kind.INTEGER);
            case FLOAT -> new Numbers(field, LongVector.Kind.FLOAT);
            case BOOLEAN -> new Numbers(field, LongVector.Kind.BOOLEAN);
            default -> new Boxed(field, arraySeparator);
        };
    }

    abstract void add(InputRow row);

    /** The values so far, valid until the next change. */
    abstract Vector vector();

    /** Keeps at most this many values. */
    void truncate(int rows) {
        size = Math.min(size, rows);
    }

    private static final class Numbers extends ColumnBuffer {
        private final LongVector.Kind kind;
        private final boolean hasPoints;
        private long[] values = new long[4];
        private boolean[] nulls = new boolean[4];

        Numbers(Field field, LongVector.Kind kind) {
            super(field);
            this.kind = kind;
            this.hasPoints = !field.notation().hasDecimalComma();
        }

        @Override
        void add(InputRow row) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
                nulls = Arrays.copyOf(nulls, 2 * size);
            }
            int position = field.position();
            long bits = Digits.UNUSUAL;
            if (kind == LongVector.Kind.INTEGER) {
                bits = Digits.integer(row.chars(), row.start(position), row.end(position));
            } else if (kind == LongVector.Kind.FLOAT && hasPoints) {
                bits = Digits.decimalBits(row.chars(), row.start(position), row.end(position));
            }
            boolean absent = bits == Digits.UNUSUAL && row.isBlank(position);
            values[size] = bits != Digits.UNUSUAL || absent ? bits : kind.encode(field.read(row, row.text(position)));
            nulls[size++] = absent;
        }

        @Override
        Vector vector() {
            return new LongVector(kind, values, nulls);
        }
    }

    private static final class Text extends ColumnBuffer {
        private final ByteWriter bytes = new ByteWriter();
        private int[] starts = new int[4];
        private int[] lengths = new int[4];

        Text(Field field) {
            super(field);
        }

        @Override
        void add(InputRow row) {
            if (size == starts.length) {
                starts = Arrays.copyOf(starts, 2 * size);
                lengths = Arrays.copyOf(lengths, 2 * size);
            }
            int position = field.position();
            int start = bytes.size();
            if (!addAscii(row.chars(), row.start(position), row.end(position))) {
                byte[] encoded = row.text(position).getBytes(StandardCharsets.UTF_8);
                bytes.putBytes(encoded, 0, encoded.length);
            }
            starts[size] = start;
            lengths[size++] = row.isNull(position) ? -1 : bytes.size() - start;
        }

        private boolean addAscii(char[] chars, int from, int to) {
            ByteBuffer buffer = bytes.reserve(to - from);
            byte[] target = bytes.array();
            int shift = buffer.position() - from;
            int seen = 0;
            for (int i = from; i < to; i++) {
                target[i + shift] = (byte) chars[i];
                seen |= chars[i];
            }
            if (seen >= 0x80) {
                return false;
            }
            buffer.position(to + shift);
            return true;
        }

        @Override
        Vector vector() {
            return new TextVector(bytes.array(), starts, lengths);
        }

        @Override
        void truncate(int rows) {
            if (rows < size) {
                bytes.truncate(starts[rows]);
            }
            super.truncate(rows);
        }
    }

    private static final class Boxed extends ColumnBuffer {
        private final char arraySeparator;
        private @Nullable Object[] values = new Object[4];

        Boxed(Field field, char arraySeparator) {
            super(field);
            this.arraySeparator = arraySeparator;
        }

        @Override
        void add(InputRow row) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
            }
            Object value =
                    row.isNull(field.position()) ? null : field.value(row, row.text(field.position()), arraySeparator);
            values[size++] = value;
        }

        @Override
        Vector vector() {
            return new ObjectVector(values);
        }
    }
}
