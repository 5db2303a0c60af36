package dev.hypha.core.table;

import dev.hypha.core.vector.CodedVector;
import dev.hypha.core.vector.Gather;
import dev.hypha.core.vector.IdVector;
import dev.hypha.core.vector.LongVector;
import dev.hypha.core.vector.ObjectVector;
import dev.hypha.core.vector.Sizes;
import dev.hypha.core.vector.TextBuilder;
import dev.hypha.core.vector.TextVector;
import dev.hypha.core.vector.Vector;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.Values;
import java.nio.charset.StandardCharsets;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Numbers values 0, 1, 2 and so on as they first appear. Two values get the same number if DISTINCT takes them for
 * the same, whichever form of vector brings them.
 */
public final class Interner {
    private record Boxed(Object value) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Boxed boxed && Values.equivalent(value, boxed.value);
        }

        @Override
        public int hashCode() {
            return Values.hash(value);
        }
    }

    private static final int ENTRY_BYTES = 72;
    private static final int PREPARED_ROWS = 512;

    private final IdTable nodes = new IdTable();
    private final IdTable relationships = new IdTable();
    private final LongTable integers = new LongTable();
    private @Nullable TextTable texts;
    private final Map<Object, Integer> others = new HashMap<>();
    private @Nullable String @Nullable [] dictionary;
    private int[] dictionaryNumbers = {};
    private @Nullable LongTable byBits;
    private LongVector.@Nullable Kind kindByBits;
    private int nullNumber = -1;
    private int size;
    private long otherBytes;

    public int size() {
        return size;
    }

    public long bytes() {
        return nodes.bytes()
                + relationships.bytes()
                + integers.bytes()
                + (texts == null ? 0 : texts.bytes())
                + (byBits == null ? 0 : byBits.bytes())
                + otherBytes;
    }

    @SuppressWarnings("ReferenceEquality") // Batches of one column share the dictionary.
    public int[] intern(Vector vector, int count) {
        int[] numbers = new int[count];
        if (vector instanceof IdVector typed) {
            internIds(typed, numbers);
        } else if (vector instanceof LongVector typed && typed.kind == LongVector.Kind.INTEGER) {
            for (int row = 0; row < count; row++) {
                numbers[row] = typed.isNull(row) ? intern(null) : internInteger(typed.values[row]);
            }
        } else if (vector instanceof LongVector typed && count > 1) {
            internByBits(typed, numbers);
        } else if (vector instanceof CodedVector typed
                && (typed.dictionary == dictionary || typed.dictionary.length <= 16 * count)) {
            internCodes(typed, numbers);
        } else if (vector instanceof TextVector typed) {
            internTexts(typed, numbers);
        } else {
            for (int row = 0; row < count; row++) {
                numbers[row] = intern(vector.get(row));
            }
        }
        return numbers;
    }

    /** As {@link #find(Object)}, for each row. */
    public int[] find(Vector vector, int count) {
        if (vector instanceof CodedVector coded && coded.dictionary.length <= count) {
            return Gather.ints(find(new ObjectVector(coded.dictionary), coded.dictionary.length), coded.codes, count);
        }
        int[] numbers = new int[count];
        if (vector instanceof TextVector typed && texts != null) {
            findTexts(typed, texts, numbers);
            return numbers;
        }
        for (int row = 0; row < count; row++) {
            if (vector instanceof LongVector typed && typed.kind == LongVector.Kind.INTEGER && !typed.isNull(row)) {
                numbers[row] = integers.get(typed.values[row]);
            } else if (vector instanceof IdVector typed && !typed.isNull(row)) {
                numbers[row] = table(typed.entity).get(typed.ids[row]) - 1;
            } else {
                numbers[row] = find(vector.get(row));
            }
        }
        return numbers;
    }

    /** The value's number, or -1 if it has none. Threads may share a table that is only asked this way. */
    public int find(@Nullable Object value) {
        byte[] text = shortText(value);
        if (text != null) {
            return texts == null ? -1 : texts.get(TextTable.hash(text, 0, text.length), text, 0, text.length);
        }
        Object key = canonical(value);
        return switch (key) {
            case null -> nullNumber;
            case Long integer -> integers.get(integer);
            case EntityRef ref -> table(ref.entity()).get(ref.id()) - 1;
            default -> others.getOrDefault(key, -1);
        };
    }

    public int intern(@Nullable Object value) {
        byte[] text = shortText(value);
        if (text != null) {
            return internText(TextTable.hash(text, 0, text.length), text, 0, text.length);
        }
        Object key = canonical(value);
        if (key == null) {
            nullNumber = nullNumber < 0 ? size++ : nullNumber;
            return nullNumber;
        } else if (key instanceof Long integer) {
            return internInteger(integer);
        } else if (key instanceof EntityRef ref) {
            return internId(table(ref.entity()), ref.id());
        }
        Integer known = others.get(key);
        if (known != null) {
            return known;
        }
        others.put(key, size);
        otherBytes += ENTRY_BYTES + Sizes.of(value);
        return size++;
    }

    /** One object for all the values that count as the same: an integer for a whole float. */
    public static @Nullable Object canonical(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Long || value instanceof EntityRef) {
            return value;
        } else if (value instanceof Double number) {
            double real = number;
            boolean whole = real == Math.rint(real) && real >= -0x1p63 && real < 0x1p63;
            return whole ? (Object) (long) real : value;
        }
        return new Boxed(value);
    }

    private IdTable table(Entity entity) {
        return entity == Entity.NODE ? nodes : relationships;
    }

    private void internIds(IdVector vector, int[] numbers) {
        IdTable table = table(vector.entity);
        int[] ids = vector.ids;
        // Once most ids are known, the first loop is all there is, and it writes to no table.
        int anyUnknown = 0;
        for (int row = 0; row < numbers.length; row++) {
            numbers[row] = table.get(ids[row]) - 1;
            anyUnknown |= numbers[row];
        }
        for (int row = 0; anyUnknown < 0 && row < numbers.length; row++) {
            if (numbers[row] < 0) {
                numbers[row] = ids[row] < 0 ? intern(null) : internId(table, ids[row]);
            }
        }
    }

    private int internId(IdTable table, int id) {
        int known = table.get(id);
        if (known != 0) {
            return known - 1;
        }
        table.set(id, ++size);
        return size - 1;
    }

    /** Boxes a value only when it first appears. */
    private void internByBits(LongVector vector, int[] numbers) {
        if (byBits == null || vector.kind != kindByBits) {
            byBits = new LongTable();
            kindByBits = vector.kind;
        }
        for (int row = 0; row < numbers.length; row++) {
            int known = vector.isNull(row) ? intern(null) : byBits.get(vector.values[row]);
            numbers[row] = known >= 0 ? known : byBits.putIfAbsent(vector.values[row], intern(vector.get(row)));
        }
    }

    private int internInteger(long value) {
        int number = integers.putIfAbsent(value, size);
        size += number == size ? 1 : 0;
        return number;
    }

    @SuppressWarnings("ReferenceEquality") // Batches of one column share the array.
    private void internCodes(CodedVector vector, int[] numbers) {
        if (vector.dictionary != dictionary) {
            dictionary = vector.dictionary;
            dictionaryNumbers = new int[vector.dictionary.length];
        }
        int[] known = dictionaryNumbers;
        for (int row = 0; row < numbers.length; row++) {
            int code = vector.codes[row];
            if (known[code] == 0) {
                known[code] = intern(vector.dictionary[code]) + 1;
            }
            numbers[row] = known[code] - 1;
        }
    }

    private void internTexts(TextVector vector, int[] numbers) {
        for (int from = 0; from < numbers.length; from += PREPARED_ROWS) {
            int to = Math.min(numbers.length, from + PREPARED_ROWS);
            int[] hashes = texts().prepare(vector, from, to);
            for (int row = from; row < to; row++) {
                numbers[row] = TextTable.fits(vector, row)
                        ? internText(hashes[row - from], vector.bytes, vector.starts[row], vector.lengths[row])
                        : intern(vector.get(row));
            }
        }
    }

    private void findTexts(TextVector vector, TextTable table, int[] numbers) {
        for (int from = 0; from < numbers.length; from += PREPARED_ROWS) {
            int to = Math.min(numbers.length, from + PREPARED_ROWS);
            int[] hashes = table.prepare(vector, from, to);
            for (int row = from; row < to; row++) {
                numbers[row] = TextTable.fits(vector, row)
                        ? table.get(hashes[row - from], vector.bytes, vector.starts[row], vector.lengths[row])
                        : find(vector.get(row));
            }
        }
    }

    private TextTable texts() {
        texts = texts == null ? new TextTable() : texts;
        return texts;
    }

    /** The bytes of a string that belongs in {@link #texts}, or null for any other value. */
    private static byte @Nullable [] shortText(@Nullable Object value) {
        if (!(value instanceof String text) || text.length() > TextTable.LONGEST || !TextBuilder.isWellFormed(text)) {
            return null;
        }
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        return bytes.length <= TextTable.LONGEST ? bytes : null;
    }

    private int internText(int hash, byte[] bytes, int from, int length) {
        int number = texts().putIfAbsent(hash, bytes, from, length, size);
        size += number == size ? 1 : 0;
        return number;
    }
}
