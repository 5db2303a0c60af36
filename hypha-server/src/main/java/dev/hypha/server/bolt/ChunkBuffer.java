package dev.hypha.server.bolt;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Messages on their way out: PackStream's scalars and headers, in the chunks that {@link Dechunker} describes. */
final class ChunkBuffer {
    private static final int LARGEST_CHUNK = 0xFFFF;
    private static final int FIRST_CAPACITY = 1024;
    private static final int KEPT_CAPACITY = 1 << 17;

    private byte[] bytes = new byte[FIRST_CAPACITY];
    private int size;

    /** The end of the last whole message. */
    private int complete;

    int size() {
        return complete;
    }

    /** Drops a message that a failure left unfinished, and starts another. */
    void begin() {
        size = complete;
        number(0, 2);
    }

    void end() {
        int length = size - complete - 2;
        if (length <= LARGEST_CHUNK) {
            bytes[complete] = (byte) (length >> 8);
            bytes[complete + 1] = (byte) length;
        } else {
            byte[] message = Arrays.copyOfRange(bytes, complete + 2, size);
            size = complete;
            for (int from = 0; from < length; from += LARGEST_CHUNK) {
                int count = Math.min(LARGEST_CHUNK, length - from);
                number(count, 2);
                raw(message, from, count);
            }
        }
        number(0, 2);
        complete = size;
    }

    /** Removes the whole messages. */
    byte[] take() {
        byte[] taken = Arrays.copyOf(bytes, complete);
        size = complete = 0;
        if (bytes.length > KEPT_CAPACITY) {
            bytes = new byte[FIRST_CAPACITY];
        }
        return taken;
    }

    void marker(int marker) {
        number(marker, 1);
    }

    void structure(int tag, int fields) {
        number((Marker.STRUCTURE | fields) << 8 | tag, 2);
    }

    void integer(long value) {
        if (value < -16 || value > Byte.MAX_VALUE) {
            int scale = value == (byte) value ? 0 : value == (short) value ? 1 : value == (int) value ? 2 : 3;
            marker(Marker.INTEGER + scale);
            number(value, 1 << scale);
        } else {
            number(value, 1);
        }
    }

    void real(double value) {
        marker(Marker.FLOAT);
        number(Double.doubleToLongBits(value), 8);
    }

    void string(String text) {
        byte[] encoded = text.getBytes(StandardCharsets.UTF_8);
        header(Marker.SHORT_STRING, Marker.STRING, encoded.length);
        raw(encoded, 0, encoded.length);
    }

    void header(int shortMarker, int marker, int length) {
        if (length < 16) {
            marker(shortMarker | length);
        } else {
            int scale = length <= 0xFF ? 0 : length <= 0xFFFF ? 1 : 2;
            marker(marker + scale);
            number(length, 1 << scale);
        }
    }

    private void number(long value, int width) {
        reserve(width);
        for (int shift = Byte.SIZE * (width - 1); shift >= 0; shift -= Byte.SIZE) {
            bytes[size++] = (byte) (value >> shift);
        }
    }

    private void raw(byte[] source, int from, int count) {
        reserve(count);
        System.arraycopy(source, from, bytes, size, count);
        size += count;
    }

    private void reserve(int more) {
        if (more > bytes.length - size) {
            bytes = Arrays.copyOf(bytes, Math.max(Math.addExact(size, more), 2 * bytes.length));
        }
    }
}
