package dev.hypha.core.table;

import dev.hypha.core.vector.TextVector;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/** A hash table from strings, as UTF-8, to non-negative {@code int}s. It keeps its own copy of the bytes. */
final class TextTable {
    /** The most bytes in a string. */
    static final int LONGEST = 1 << 10;

    private static final VarHandle WORDS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
    private static final int PAGE_BITS = 18;
    private static final int HEADER = Long.BYTES;
    private static final int CACHED_SLOTS = 1 << 14;

    /** Nobody can prepare strings that collide. Numbers go by first appearance, so no result depends on it. */
    private static final long SEED = System.nanoTime() * 0x9E3779B97F4A7C15L;

    /** An entry is a word, with its value in the high half and its length in the low, and then its bytes. */
    private byte[][] pages = {new byte[64]};

    private int page;
    private int used = HEADER;

    /** The high half of a hash, and then where the entry lies, in words. 0 is empty. */
    private long[] slots = new long[16];

    private int size;

    /** The sum of what was read only to bring it into the cache, kept so that the compiler keeps the reads. */
    long touched;

    /**
     * The hashes of some rows, for each that {@link #fits}. It also brings what they will look at
     * into the cache, with loops in which the processor can wait for many misses at once.
     */
    int[] prepare(TextVector text, int from, int to) {
        int[] hashes = new int[to - from];
        for (int row = from; row < to; row++) {
            hashes[row - from] = fits(text, row) ? hash(text.bytes, text.starts[row], text.lengths[row]) : 0;
        }
        if (slots.length > CACHED_SLOTS) {
            long sum = 0;
            for (int hash : hashes) {
                sum += slots[hash & (slots.length - 1)];
            }
            for (int hash : hashes) {
                long slot = slots[hash & (slots.length - 1)];
                long entry = (int) (slot >>> 32) == hash ? slot : 0;
                sum += pageOf(entry)[offsetOf(entry)];
            }
            touched = sum;
        }
        return hashes;
    }

    static boolean fits(TextVector text, int row) {
        return text.lengths[row] >= 0 && text.lengths[row] <= LONGEST;
    }

    /** The string's value, or -1. */
    int get(int hash, byte[] text, int from, int length) {
        return valueIn(slots[find(hash, text, from, length)]);
    }

    /** The string's value, which is {@code value} if it had none. */
    int putIfAbsent(int hash, byte[] text, int from, int length, int value) {
        int slot = find(hash, text, from, length);
        if (slots[slot] != 0) {
            return valueIn(slots[slot]);
        }
        slots[slot] = (long) hash << 32 | append(text, from, length, value);
        if (++size > slots.length / 4 * 3) {
            grow();
        }
        return value;
    }

    long bytes() {
        return ((long) page << PAGE_BITS) + 2L * used + 48L * size;
    }

    static int hash(byte[] text, int from, int length) {
        long hash = SEED + length;
        int at = from;
        for (; at + Long.BYTES <= from + length; at += Long.BYTES) {
            hash = mix(hash ^ (long) WORDS.get(text, at));
        }
        long tail = 0;
        if (at + Long.BYTES <= text.length) {
            tail = (long) WORDS.get(text, at) & ((1L << (Byte.SIZE * (from + length - at))) - 1);
        } else {
            for (int i = from + length - 1; i >= at; i--) {
                tail = (tail << Byte.SIZE) | (text[i] & 0xFF);
            }
        }
        return (int) ((mix(hash ^ tail) * 0x9E3779B97F4A7C15L) >>> 32);
    }

    private static long mix(long bits) {
        return Math.multiplyHigh(bits, 0xD6E8FEB86659FD93L) ^ (bits * 0xD6E8FEB86659FD93L);
    }

    private int find(int hash, byte[] text, int from, int length) {
        int mask = slots.length - 1;
        int slot = hash & mask;
        while (slots[slot] != 0 && ((int) (slots[slot] >>> 32) != hash || !holds(slots[slot], text, from, length))) {
            slot = (slot + 1) & mask;
        }
        return slot;
    }

    private boolean holds(long slot, byte[] text, int from, int length) {
        byte[] bytes = pageOf(slot);
        int start = offsetOf(slot) + HEADER;
        int own = (int) (long) WORDS.get(bytes, start - HEADER);
        return Arrays.equals(bytes, start, start + own, text, from, from + length);
    }

    private int valueIn(long slot) {
        return slot == 0 ? -1 : (int) ((long) WORDS.get(pageOf(slot), offsetOf(slot)) >>> 32);
    }

    private byte[] pageOf(long slot) {
        return pages[(int) slot >>> (PAGE_BITS - 3)];
    }

    private static int offsetOf(long slot) {
        return ((int) slot << 3) & ((1 << PAGE_BITS) - 1);
    }

    private long append(byte[] text, int from, int length, int value) {
        int needed = HEADER + ((length + 7) & ~7);
        if (used + needed > 1 << PAGE_BITS) {
            if (++page == pages.length) {
                pages = Arrays.copyOf(pages, 2 * page);
            }
            pages[page] = new byte[1 << PAGE_BITS];
            used = 0;
        } else if (used + needed > pages[page].length) {
            pages[page] = Arrays.copyOf(pages[page], Math.min(1 << PAGE_BITS, 2 * (used + needed)));
        }
        WORDS.set(pages[page], used, (long) value << 32 | length);
        System.arraycopy(text, from, pages[page], used + HEADER, length);
        used += needed;
        return Integer.toUnsignedLong(Math.toIntExact(((long) page << PAGE_BITS | (used - needed)) >>> 3));
    }

    private void grow() {
        long[] old = slots;
        slots = new long[2 * old.length];
        for (long entry : old) {
            if (entry != 0) {
                int slot = (int) (entry >>> 32) & (slots.length - 1);
                while (slots[slot] != 0) {
                    slot = (slot + 1) & (slots.length - 1);
                }
                slots[slot] = entry;
            }
        }
    }
}
