package dev.hypha.core.storage.column;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.layer.Packed;
import dev.hypha.core.storage.layer.Spread;
import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.TextVector;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Strings of which few are different.
 *
 * <pre>
 * codes    {@link Packed}, 0 for null
 * entries  a whole text column, whose ids are the codes from 1
 * </pre>
 */
final class DictionaryColumn extends Column {
    /** A column with no more distinct strings than this, or than a quarter of its rows, gets a dictionary. */
    private static final int FEW = 256;

    final @Nullable String[] dictionary;
    private final Packed codes;

    DictionaryColumn(MemorySegment block) {
        super(block);
        codes = new Packed(block, HEADER_SIZE);
        TextColumn entries = new TextColumn(block.asSlice(codes.end()));
        dictionary = new String[entries.rows + 1];
        for (int code = 1; code < dictionary.length; code++) {
            dictionary[code] = entries.get(code);
        }
    }

    int code(int id) {
        return covers(id) ? (int) codes.get(id - first) : 0;
    }

    @Override
    public @Nullable Object get(int id) {
        return dictionary[code(id)];
    }

    @Override
    CodedVector read(int[] ids, int count, boolean inStretches) {
        int[] found = new int[count];
        if (inStretches && covers(ids[0]) && covers(ids[count - 1])) {
            for (int from = 0, to; from < count; from = to) {
                to = Spread.endOfStretch(ids, from, count);
                codes.read(ids[from] - first, to - from, found, from);
            }
        } else {
            for (int i = 0; i < count; i++) {
                found[i] = code(ids[i]);
            }
        }
        return new CodedVector(found, dictionary);
    }

    /** Writes a whole column, header included, unless too many of the strings differ. */
    static boolean tryWrite(ByteWriter out, TextVector vector, int from, int to, int firstId) {
        int most = Math.min(to - from, Math.max(FEW, (to - from) / 4));
        int[] table = new int[Integer.highestOneBit(most) * 4];
        int[] examples = new int[most];
        int[] codes = new int[to - from];
        int distinct = 0;
        for (int row = from; row < to; row++) {
            if (vector.isNull(row)) {
                continue;
            }
            int slot = hash(vector, row) & (table.length - 1);
            while (table[slot] != 0 && !same(vector, row, examples[table[slot] - 1])) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] == 0) {
                if (distinct == most) {
                    return false;
                }
                examples[distinct++] = row;
                table[slot] = distinct;
            }
            codes[row - from] = table[slot];
        }
        ColumnWriter.header(out, DICTIONARY, firstId, to - from);
        Packed.write(out, codes, 0, codes.length);
        ColumnWriter.header(out, TEXT, 1, distinct);
        TextColumn.write(out, vector.gather(examples, distinct), 0, distinct);
        return true;
    }

    private static int hash(TextVector vector, int row) {
        int hash = 0;
        for (int i = 0; i < vector.lengths[row]; i++) {
            hash = 31 * hash + vector.bytes[vector.starts[row] + i];
        }
        return Integer.reverseBytes(hash * 0x9E3779B9);
    }

    private static boolean same(TextVector vector, int row, int other) {
        int start = vector.starts[row];
        int otherStart = vector.starts[other];
        return Arrays.equals(
                vector.bytes,
                start,
                start + vector.lengths[row],
                vector.bytes,
                otherStart,
                otherStart + vector.lengths[other]);
    }
}
