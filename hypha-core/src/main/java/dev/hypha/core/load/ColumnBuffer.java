package dev.hypha.core.load;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.Values;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects one column's values, in primitive arrays where its type allows. */
abstract sealed class ColumnBuffer {
    final Field field;
    int size;

    private ColumnBuffer(Field field) {
        this.field = field;
    }

    static ColumnBuffer of(Field field, char arraySeparator) {
        if (field.array()) {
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

    static ColumnBuffer[] of(List<Field> fields, char arraySeparator) {
        return fields.stream().map(field -> of(field, arraySeparator)).toArray(ColumnBuffer[]::new);
    }

    static List<String> split(String text, char separator) {
        List<String> parts = new ArrayList<>();
        int from = 0;
        for (int to = text.indexOf(separator); to >= 0; to = text.indexOf(separator, from)) {
            parts.add(text.substring(from, to));
            from = to + 1;
        }
        parts.add(text.substring(from));
        return parts;
    }

    abstract void add(CsvCursor row);

    /** The values so far, valid until the next change. */
    abstract Vector vector();

    void clear() {
        size = 0;
    }

    final Object parse(CsvCursor row, String text) {
        try {
            // Neptune's Date is a moment, which may be written with or without its time.
            boolean moment = field.type() == FieldType.DATE && text.indexOf('T') > 0;
            return (moment ? FieldType.DATE_TIME : field.type()).parse(text);
        } catch (IllegalArgumentException | CypherException e) {
            throw field.mistyped(row, text);
        }
    }

    private static final class Numbers extends ColumnBuffer {
        private final LongVector.Kind kind;
        private long[] values = new long[4];
        private boolean[] nulls = new boolean[4];

        Numbers(Field field, LongVector.Kind kind) {
            super(field);
            this.kind = kind;
        }

        @Override
        void add(CsvCursor row) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
                nulls = Arrays.copyOf(nulls, 2 * size);
            }
            int position = field.position();
            long bits = Digits.UNUSUAL;
            if (kind == LongVector.Kind.INTEGER) {
                bits = Digits.integer(row.chars(), row.start(position), row.end(position));
            } else if (kind == LongVector.Kind.FLOAT) {
                bits = Digits.decimalBits(row.chars(), row.start(position), row.end(position));
            }
            boolean absent = bits == Digits.UNUSUAL && row.isBlank(position);
            values[size] = bits != Digits.UNUSUAL || absent ? bits : kind.encode(parse(row, row.text(position)));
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
        void add(CsvCursor row) {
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
        void clear() {
            super.clear();
            bytes.truncate(0);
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
        void add(CsvCursor row) {
            if (size == values.length) {
                values = Arrays.copyOf(values, 2 * size);
            }
            values[size++] = read(row);
        }

        private @Nullable Object read(CsvCursor row) {
            String text = row.text(field.position());
            if (text.isBlank()) {
                return null;
            }
            if (!field.array()) {
                return parse(row, text);
            }
            List<Object> elements =
                    elements(text).stream().map(element -> parse(row, element)).toList();
            try {
                return Values.storable(elements);
            } catch (CypherException e) {
                throw row.error(String.valueOf(e.getMessage()));
            }
        }

        private List<String> elements(String text) {
            List<String> parts = split(text, arraySeparator);
            for (int i = parts.size() - 2; i >= 0 && field.form() == Field.Form.ESCAPED_ARRAY; i--) {
                String part = parts.get(i);
                if (part.endsWith("\\")) {
                    parts.set(i, part.substring(0, part.length() - 1) + arraySeparator + parts.remove(i + 1));
                }
            }
            return parts;
        }

        @Override
        Vector vector() {
            return new ObjectVector(values);
        }
    }
}
