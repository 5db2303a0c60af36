package dev.hypha.core.storage.io;

import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * The header of one commit in a log file. The payload follows it.
 *
 * <pre>
 * length           int, of the payload
 * sequence         long, one more than that of the record before
 * durable          long, the last sequence number that was known to be synced when this record was written
 * payloadChecksum  int, CRC-32C
 * headerChecksum   int, CRC-32C of the above and of the record's offset in the file as a long
 * </pre>
 *
 * The offset is in the checksum so that a copy of a record inside some payload is not taken for a record.
 */
record LogRecord(int length, long sequence, long durable, int payloadChecksum) {
    static final int HEADER_SIZE = 28;
    private static final int CHECKED_SIZE = HEADER_SIZE - Integer.BYTES;

    void write(ByteWriter out, long offset) {
        out.putInt(length);
        out.putLong(sequence);
        out.putLong(durable);
        out.putInt(payloadChecksum);
        out.putInt(checksum(out.array(), out.size() - CHECKED_SIZE, offset));
    }

    /** Null unless a sound header, which belongs at {@code offset} in its file, starts at {@code bytes[at]}. */
    static @Nullable LogRecord read(byte[] bytes, int at, long offset) {
        ByteReader in = new ByteReader(bytes, at);
        LogRecord record = new LogRecord(in.getInt(), in.getLong(), in.getLong(), in.getInt());
        boolean plausible = record.length >= 0 && record.durable >= 0 && record.durable < record.sequence;
        return plausible && in.getInt() == checksum(bytes, at, offset) ? record : null;
    }

    private static int checksum(byte[] bytes, int at, long offset) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, at, CHECKED_SIZE);
        for (int shift = 0; shift < Long.SIZE; shift += Byte.SIZE) {
            crc.update((int) (offset >>> shift));
        }
        return (int) crc.getValue();
    }
}
