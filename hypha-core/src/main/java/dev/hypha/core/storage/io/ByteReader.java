package dev.hypha.core.storage.io;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;

/** Reads what a {@link ByteWriter} wrote, from bytes whose checksum has been verified. */
public final class ByteReader {
    private final byte[] bytes;
    private final ByteBuffer buffer;

    public ByteReader(byte[] bytes, int position) {
        this.bytes = bytes;
        buffer = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).position(position);
    }

    public boolean hasMore() {
        return buffer.hasRemaining();
    }

    public int getByte() {
        return buffer.get();
    }

    public boolean getBoolean() {
        return buffer.get() != 0;
    }

    public int getInt() {
        return buffer.getInt();
    }

    public long getLong() {
        return buffer.getLong();
    }

    public float[] getFloats() {
        float[] values = new float[getLength()];
        buffer.asFloatBuffer().get(values);
        buffer.position(buffer.position() + values.length * Float.BYTES);
        return values;
    }

    public double[] getDoubles() {
        double[] values = new double[getLength()];
        buffer.asDoubleBuffer().get(values);
        buffer.position(buffer.position() + values.length * Double.BYTES);
        return values;
    }

    public long getVarying() {
        long value = 0;
        for (int shift = 0; ; shift += 7) {
            byte next = buffer.get();
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
    }

    /** A varying number that fits in an int. */
    public int getCount() {
        return (int) getVarying();
    }

    /** The number of things that follow, each of at least one byte. */
    public int getLength() {
        return Objects.checkIndex(getCount(), buffer.remaining() + 1);
    }

    public long getSigned() {
        long bits = getVarying();
        return (bits >>> 1) ^ -(bits & 1);
    }

    public String getString() {
        long header = getVarying();
        int length = (int) Objects.checkIndex(header >>> 1, buffer.remaining() + 1L);
        if ((header & 1) == 0) {
            int start = buffer.position();
            buffer.position(start + length);
            return new String(bytes, start, length, StandardCharsets.UTF_8);
        }
        char[] units = new char[length];
        for (int i = 0; i < length; i++) {
            units[i] = buffer.getChar();
        }
        return new String(units);
    }

    public List<String> getStrings() {
        String[] texts = new String[getLength()];
        for (int i = 0; i < texts.length; i++) {
            texts[i] = getString();
        }
        return List.of(texts);
    }
}
