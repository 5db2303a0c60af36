package dev.hypha.core.storage.layer;

import dev.hypha.core.storage.io.ByteWriter;
import dev.hypha.core.storage.io.Bytes;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/**
 * Stored integers, each as few whole bytes over a base as their range needs. Value i is {@code base + step * i + raw[i]}.
 *
 * <pre>
 * base   long
 * count  int
 * width  byte, 0 to 8
 * step   byte, 1 if the values count upwards from the base, with a width of 0; otherwise 0
 * zeros  2 bytes
 * raw    count * width bytes, then 8 spare ones so that any value can be loaded as a long
 * </pre>
 */
public final class Packed {
    private static final int HEADER_SIZE = 16;
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    private final MemorySegment raw;
    private final long base;
    private final long width;
    private final long step;
    private final long mask;
    private final long end;

    public Packed(MemorySegment block, long at) {
        base = block.get(Bytes.LONG, at);
        width = block.get(Bytes.BYTE, at + 12);
        step = block.get(Bytes.BYTE, at + 13);
        mask = width == Long.BYTES ? -1 : (1L << (width * Byte.SIZE)) - 1;
        raw = block.asSlice(at + HEADER_SIZE, block.get(Bytes.INT, at + 8) * width + Long.BYTES);
        end = at + HEADER_SIZE + raw.byteSize();
    }

    /** Where the next part of the block starts. */
    public long end() {
        return end;
    }

    public long get(int index) {
        return base + step * index + (raw.get(Bytes.LONG, index * width) & mask);
    }

    /** Reads {@code count} values, from index {@code from}, into {@code out} at {@code at}. */
    public void read(int from, int count, long[] out, int at) {
        // A constant stride lets the compiler drop the bounds checks and use vector instructions.
        switch ((int) width) {
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = base + (raw.get(Bytes.BYTE, (long) from + i) & 0xFF);
                }
            }
            case 2 -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = base + (raw.get(Bytes.SHORT, 2L * from + 2L * i) & 0xFFFF);
                }
            }
            case 4 -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = base + (raw.get(Bytes.INT, 4L * from + 4L * i) & 0xFFFF_FFFFL);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = get(from + i);
                }
            }
        }
    }

    /** Reads {@code count} values that fit in ints, from index {@code from}, into {@code out} at {@code at}. */
    public void read(int from, int count, int[] out, int at) {
        int low = (int) base;
        switch ((int) width) {
            case 0 -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = low + (int) step * (from + i);
                }
            }
            case 1 -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = low + (raw.get(Bytes.BYTE, (long) from + i) & 0xFF);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    out[at + i] = low + (int) (raw.get(Bytes.LONG, (from + i) * width) & mask);
                }
            }
        }
    }

    public static void write(ByteWriter out, int[] values, int from, int count) {
        long[] wide = new long[count];
        for (int i = 0; i < count; i++) {
            wide[i] = values[from + i];
        }
        write(out, wide, 0, count);
    }

    /** Writes at least one value. */
    public static void write(ByteWriter out, long[] values, int from, int count) {
        boolean counts = countsUp(values, from, count);
        long least = counts ? values[from] : least(values, from, count);
        int width = counts
                ? 0
                : Math.ceilDiv(Long.SIZE - Long.numberOfLeadingZeros(bitsAbove(least, values, from, count)), Byte.SIZE);
        ByteBuffer buffer = out.reserve(HEADER_SIZE + (long) count * width + Long.BYTES);
        buffer.putLong(least).putInt(count);
        buffer.put((byte) width).put((byte) (counts ? 1 : 0)).putShort((short) 0);
        int start = buffer.position();
        if (width > 0) {
            pack(values, from, count, least, width, out.array(), start);
        }
        buffer.position(start + count * width).putLong(0);
    }

    // An import runs these in a new JVM, where a method with one loop is compiled soonest, and only once.

    private static boolean countsUp(long[] values, int from, int count) {
        for (int i = 1; i < count; i++) {
            if (values[from + i] != values[from] + i) {
                return false;
            }
        }
        return true;
    }

    private static long least(long[] values, int from, int count) {
        long least = values[from];
        for (int i = 1; i < count; i++) {
            least = Math.min(least, values[from + i]);
        }
        return least;
    }

    private static long bitsAbove(long least, long[] values, int from, int count) {
        long bits = 0;
        for (int i = 0; i < count; i++) {
            bits |= values[from + i] - least;
        }
        return bits;
    }

    private static void pack(long[] values, int from, int count, long least, int width, byte[] target, int at) {
        for (int i = 0; i < count; i++) {
            LONGS.set(target, at + i * width, values[from + i] - least);
        }
    }
}
