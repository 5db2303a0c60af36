package dev.hypha.core.expression;

import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.ConstantVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.core.vector.Vectors;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts a vector together from the values of some of its rows at a time. A row that gets none is null. */
final class Pieces {
    private final int size;
    private final List<Piece> pieces = new ArrayList<>();

    @SuppressWarnings("ArrayRecordComponent") // Pieces are never compared.
    private record Piece(Vector values, int[] rows, int count) {}

    Pieces(int size) {
        this.size = size;
    }

    /** Row {@code rows[i]} gets value i, in place of any that it has. */
    void put(Vector values, int[] rows, int count) {
        pieces.add(new Piece(values, rows, count));
    }

    Vector join(boolean kernels) {
        Vector typed = kernels && size > 1 ? numbers() : null;
        typed = typed == null && kernels && size > 1 ? strings() : typed;
        if (typed != null) {
            return typed;
        }
        @Nullable Object[] values = new Object[size];
        for (Piece piece : pieces) {
            for (int i = 0; i < piece.count; i++) {
                values[piece.rows[i]] = piece.values.get(i);
            }
        }
        return Vectors.pack(values, size);
    }

    private @Nullable Vector numbers() {
        LongVector.Kind kind = null;
        long[] values = new long[size];
        boolean[] nulls = new boolean[size];
        Arrays.fill(nulls, true);
        for (Piece piece : pieces) {
            LongVector typed = Operands.longs(piece.values, piece.count);
            if (typed == null && piece.values.equals(Vector.NULLS)) {
                continue;
            } else if (typed == null || (kind != null && typed.kind != kind)) {
                return null;
            }
            kind = typed.kind;
            for (int i = 0; i < piece.count; i++) {
                values[piece.rows[i]] = typed.values[i];
                nulls[piece.rows[i]] = typed.isNull(i);
            }
        }
        boolean anyNull = false;
        for (boolean isNull : nulls) {
            anyNull |= isNull;
        }
        return kind == null ? Vector.NULLS : new LongVector(kind, values, anyNull ? nulls : null);
    }

    private @Nullable Vector strings() {
        List<@Nullable Object> entries = new ArrayList<>();
        entries.add(null);
        int[] places = new int[size];
        for (Piece piece : pieces) {
            int first = entries.size();
            if (piece.values instanceof CodedVector coded && coded.dictionary.length <= size / 4) {
                Collections.addAll(entries, coded.dictionary);
                for (int i = 0; i < piece.count; i++) {
                    places[piece.rows[i]] = first + coded.codes[i];
                }
            } else if (piece.values instanceof ConstantVector(Object value)) {
                entries.add(value);
                for (int i = 0; i < piece.count; i++) {
                    places[piece.rows[i]] = first;
                }
            } else {
                return null;
            }
        }
        CodedVector strings = CodedVector.encode(entries.toArray());
        return strings == null ? null : strings.gather(places, size);
    }
}
