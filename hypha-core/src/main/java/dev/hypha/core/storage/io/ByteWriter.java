package dev.hypha.core.storage.io;

import dev.hypha.core.vector.TextBuilder;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Collection;

/** A growing array of bytes. {@link ByteReader} reads what it writes. */
public final class ByteWriter {
    private static final int MAX_SIZE = Integer.MAX_VALUE - 64;

    private ByteBuffer buffer;

    public ByteWriter() {
        this(64);
    }

    public ByteWriter(int capacity) {
        buffer = ByteBuffer.allocate(capacity).order(ByteOrder.LITTLE_ENDIAN);
    }

    public int size() {
        return buffer.position();
    }

    /** The bytes so far are the first {@link #size} of this array, until the next write. */
    public byte[] array() {
        return buffer.array();
    }

    public byte[] toArray() {
        return Arrays.copyOf(array(), size());
    }

    public int checksum() {
        return Bytes.checksum(array(), 0, size());
    }

    public void truncate(int size) {
        buffer.position(size);
    }

    /** Makes room for {@code more} bytes, and returns the buffer to put them in. */
    public ByteBuffer reserve(long more) {
        if (more > buffer.remaining()) {
            grow(size() + more);
        }
        return buffer;
    }

    private void grow(long needed) {
        if (needed > MAX_SIZE) {
            throw new CypherException(
                    ErrorCode.STORAGE_FAILED,
                    "A transaction, or one group's values or relationships of one kind, may take at most 2 GB");
        }
        int capacity = (int) Math.min(MAX_SIZE, Math.max(needed, 2L * buffer.capacity()));
        buffer = ByteBuffer.wrap(Arrays.copyOf(array(), capacity))
                .order(ByteOrder.LITTLE_ENDIAN)
                .position(size());
    }

    public void putByte(int value) {
        reserve(1).put((byte) value);
    }

    public void putBoolean(boolean value) {
        putByte(value ? 1 : 0);
    }

    public void putInt(int value) {
        reserve(Integer.BYTES).putInt(value);
    }

    public void putLong(long value) {
        reserve(Long.BYTES).putLong(value);
    }

    public void putInts(int[] values, int from, int count) {
        reserve((long) count * Integer.BYTES).asIntBuffer().put(values, from, count);
        buffer.position(size() + count * Integer.BYTES);
    }

    /** A varying count, and the floats. */
    public void putFloats(float[] values) {
        putVarying(values.length);
        reserve((long) values.length * Float.BYTES).asFloatBuffer().put(values);
        buffer.position(size() + values.length * Float.BYTES);
    }

    public void putDoubles(double[] values) {
        putVarying(values.length);
        reserve((long) values.length * Double.BYTES).asDoubleBuffer().put(values);
        buffer.position(size() + values.length * Double.BYTES);
    }

    public void putBytes(byte[] bytes, int from, int length) {
        reserve(length).put(bytes, from, length);
    }

    /** Seven bits to a byte, lowest first; the high bit says that more follow. */
    public void putVarying(long value) {
        ByteBuffer target = reserve(10);
        long rest = value;
        while (rest >>> 7 != 0) {
            target.put((byte) (rest | 0x80));
            rest >>>= 7;
        }
        target.put((byte) rest);
    }

    /** A varying number with the sign in its lowest bit. */
    public void putSigned(long value) {
        putVarying((value << 1) ^ (value >> 63));
    }

    /** Twice the length and then UTF-8 or, for a string that UTF-8 cannot hold, one more than that and UTF-16. */
    public void putString(String text) {
        if (putShortAscii(text)) {
            return;
        }
        if (TextBuilder.isWellFormed(text)) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            putVarying(2L * bytes.length);
            putBytes(bytes, 0, bytes.length);
        } else {
            putVarying(2L * text.length() + 1);
            for (int i = 0; i < text.length(); i++) {
                reserve(Character.BYTES).putChar(text.charAt(i));
            }
        }
    }

    /** Labels, types and keys are written again and again, and nearly all of them can skip the encoder. */
    private boolean putShortAscii(String text) {
        int length = text.length();
        if (2 * (long) length > Byte.MAX_VALUE) {
            return false;
        }
        byte[] target = reserve(length + 1L).array();
        int start = size() + 1;
        int seen = 0;
        for (int i = 0; i < length; i++) {
            seen |= text.charAt(i);
            target[start + i] = (byte) text.charAt(i);
        }
        if (seen > Byte.MAX_VALUE) {
            return false;
        }
        target[start - 1] = (byte) (2 * length);
        buffer.position(start + length);
        return true;
    }

    public void putStrings(Collection<String> texts) {
        putVarying(texts.size());
        for (String text : texts) {
            putString(text);
        }
    }
}
