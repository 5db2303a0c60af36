package dev.hypha.core.storage.io;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.nio.charset.StandardCharsets;

/**
 * The files of a database. Each starts with the same header:
 *
 * <pre>
 * magic   8 bytes, one value for each kind
 * format  int
 * number  long, the number in the file's name
 * crc     int, CRC-32C of the above
 * </pre>
 */
public enum FileKind {
    MANIFEST("HYPHAMAN", "manifest"),
    DATA("HYPHADAT", "data-"),
    LOG("HYPHALOG", "log-");

    public static final int HEADER_SIZE = 24;
    /** The format that is written. Every earlier one is read too. */
    public static final int FORMAT = 2;

    private final String magic;
    private final String prefix;

    FileKind(String magic, String prefix) {
        this.magic = magic;
        this.prefix = prefix;
    }

    public String fileName(long number) {
        return this == MANIFEST ? prefix : prefix.concat(Long.toString(number));
    }

    /** The number of a data or log file, or -1 if the name is not of this kind. */
    public long numberOf(String name) {
        int digits = name.length() - prefix.length();
        if (!name.startsWith(prefix) || digits < 1 || digits > 18) {
            return -1;
        }
        for (int i = prefix.length(); i < name.length(); i++) {
            if (name.charAt(i) < '0' || name.charAt(i) > '9') {
                return -1;
            }
        }
        return Long.parseLong(name.substring(prefix.length()));
    }

    public ByteWriter header(long number) {
        ByteWriter out = new ByteWriter();
        out.putBytes(magic.getBytes(StandardCharsets.US_ASCII), 0, magic.length());
        out.putInt(FORMAT);
        out.putLong(number);
        out.putInt(out.checksum());
        return out;
    }

    /** Returns the file's format. Throws unless {@code bytes} starts with its header, in a format that can be read. */
    public int check(byte[] bytes, long number, String file) {
        if (bytes.length < HEADER_SIZE) {
            throw StorageErrors.damaged(file, bytes.length, "it ends inside its header");
        }
        if (!magic.equals(new String(bytes, 0, magic.length(), StandardCharsets.US_ASCII))) {
            throw StorageErrors.damaged(file, 0, "expected the magic number " + magic);
        }
        ByteReader in = new ByteReader(bytes, magic.length());
        int format = in.getInt();
        long found = in.getLong();
        if (in.getInt() != Bytes.checksum(bytes, 0, HEADER_SIZE - Integer.BYTES)) {
            throw StorageErrors.damaged(file, 0, "the header's checksum does not match");
        }
        if (format < 1 || format > FORMAT) {
            throw new CypherException(
                    ErrorCode.DATABASE_UNAVAILABLE,
                    "The file " + file + " has storage format " + format
                            + ", and this version of Hypha reads formats 1 to " + FORMAT);
        }
        if (found != number) {
            throw StorageErrors.damaged(file, 12, "expected the file number " + number + " but found " + found);
        }
        return format;
    }
}
