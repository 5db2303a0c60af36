package dev.hypha.core.storage.layer;

import dev.hypha.core.storage.io.Block;
import dev.hypha.core.storage.io.BlockReferences;
import dev.hypha.core.storage.io.BlockSink;
import dev.hypha.core.storage.io.ByteReader;
import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import dev.hypha.core.vector.Gather;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A copy-on-write set of offsets in one group. A set that is exactly {@code 0..limit-1}, as most are, needs no bitmap.
 *
 * <pre>varying limit, varying count, and if they differ a block of longs, lowest offset in the lowest bit</pre>
 */
public final class Bits {
    private static final long[] NO_WORDS = {};
    public static final Bits EMPTY = new Bits(Edit.NONE, 0, 0, NO_WORDS, null);

    private final Edit owner;
    private final @Nullable Block block;
    private int limit;
    private int count;

    /** Means nothing while {@code count == limit}. */
    private long[] words;

    private Bits(Edit owner, int limit, int count, long[] words, @Nullable Block block) {
        this.owner = owner;
        this.limit = limit;
        this.count = count;
        this.words = words;
        this.block = block;
    }

    /** One more than the greatest offset that the set may hold. */
    public int limit() {
        return limit;
    }

    public int count() {
        return count;
    }

    public boolean contains(int offset) {
        return offset < limit && (count == limit || (words[offset >> 6] >>> offset & 1) != 0);
    }

    /** Adds the offsets {@code from..to-1}, none of which is in the set. */
    Bits add(Edit edit, int from, int to) {
        Bits target = editable(edit);
        if (count != limit || from != limit) {
            target.spellOut(to);
            for (int offset = from; offset < to; offset++) {
                target.words[offset >> 6] |= 1L << offset;
            }
        }
        target.limit = Math.max(limit, to);
        target.count += to - from;
        return target;
    }

    /** Removes an offset that is in the set. */
    Bits remove(Edit edit, int offset) {
        Bits target = editable(edit);
        target.spellOut(limit);
        target.words[offset >> 6] &= ~(1L << offset);
        target.count--;
        return target;
    }

    private Bits editable(Edit edit) {
        return owner == edit ? this : new Bits(edit, limit, count, count == limit ? NO_WORDS : words.clone(), null);
    }

    /** Makes {@link #words} meaningful, and long enough for offsets below {@code end}. */
    private void spellOut(int end) {
        int length = Math.ceilDiv(Math.max(limit, end), Long.SIZE);
        if (count == limit) {
            words = new long[length];
            Arrays.fill(words, 0, limit >> 6, -1L);
            if (limit % Long.SIZE != 0) {
                words[limit >> 6] = (1L << limit) - 1;
            }
        } else if (words.length < length) {
            words = Arrays.copyOf(words, length);
        }
    }

    /** The offsets from {@code from} up to {@code to}, which is at most the limit, each plus {@code base}. */
    int[] ids(int base, int from, int to) {
        if (count == limit) {
            return Gather.range(base + from, base + to);
        }
        int[] ids = new int[countBetween(from, to)];
        if (to - from - ids.length <= ids.length / Spread.LEAST_MEAN_STRETCH) {
            fillStretches(base, from, to, ids);
            return ids;
        }
        int size = 0;
        for (int start = from; start < to; start = (start | 63) + 1) {
            for (long word = word(start, to); word != 0; word &= word - 1) {
                ids[size++] = base + start + Long.numberOfTrailingZeros(word);
            }
        }
        return ids;
    }

    /** Goes from gap to gap, which is quicker where they are few. */
    private void fillStretches(int base, int from, int to, int[] ids) {
        int size = 0;
        int next = from;
        for (int start = from; start < to; start = (start | 63) + 1) {
            for (long gaps = ~words[start >> 6] >>> start; gaps != 0; gaps &= gaps - 1) {
                int gap = start + Long.numberOfTrailingZeros(gaps);
                if (gap >= to) {
                    break;
                }
                countUp(base + next, ids, size, size + gap - next);
                size += gap - next;
                next = gap + 1;
            }
        }
        countUp(base + next, ids, size, ids.length);
    }

    private static void countUp(int first, int[] ids, int from, int to) {
        for (int i = from; i < to; i++) {
            ids[i] = first - from + i;
        }
    }

    private int countBetween(int from, int to) {
        int found = 0;
        for (int start = from; start < to; start = (start | 63) + 1) {
            found += Long.bitCount(word(start, to));
        }
        return found;
    }

    /** The bits from {@code start} to the end of its word, or up to {@code to} if that comes first. */
    private long word(int start, int to) {
        long word = words[start >> 6] >>> start;
        return to - start < Long.SIZE ? word & ((1L << (to - start)) - 1) : word;
    }

    /** The same set, which is not empty, with its limit as low as it can be and its bitmap in a block. */
    Bits compact(BlockSink sink) {
        int end = limit;
        while (!contains(end - 1)) {
            end--;
        }
        if (end == count) {
            return new Bits(Edit.NONE, end, count, NO_WORDS, null);
        }
        if (block != null) {
            return new Bits(Edit.NONE, limit, count, words, sink.keep(block));
        }
        ByteWriter out = new ByteWriter();
        for (int i = 0; i < Math.ceilDiv(end, Long.SIZE); i++) {
            out.putLong(words[i]);
        }
        return new Bits(Edit.NONE, end, count, words, sink.add(out));
    }

    void write(ByteWriter out, BlockReferences blocks) {
        out.putVarying(limit);
        out.putVarying(count);
        if (count != limit) {
            blocks.write(out, Objects.requireNonNull(block));
        }
    }

    static Bits read(ByteReader in, BlockReferences blocks) {
        int limit = in.getCount();
        int count = in.getCount();
        Block block = count == limit ? null : blocks.read(in);
        return new Bits(
                Edit.NONE,
                limit,
                count,
                block == null ? NO_WORDS : block.bytes().toArray(Bytes.LONG),
                block);
    }
}
