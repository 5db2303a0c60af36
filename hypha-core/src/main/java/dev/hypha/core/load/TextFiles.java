package dev.hypha.core.load;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** The one place where input files are decoded. */
public final class TextFiles {
    private static final int BUFFER_SIZE = 1 << 16;
    private static final int SIGNATURE_LENGTH = 4;

    private TextFiles() {}

    /**
     * Undoes gzip, and reads UTF-8, UTF-16 or Windows-1252, with or without a byte-order mark. Bytes that fit none of
     * them throw a {@link CharacterCodingException} when they are reached.
     */
    public static Reader decode(InputStream source) throws IOException {
        return decode(source, null);
    }

    /** {@code declared} is the encoding of a text that has no byte-order mark, or null to find it out. */
    static TextReader decode(InputStream source, @Nullable Charset declared) throws IOException {
        InputStream in = unpack(source);
        byte[] start = peek(in);
        if (startsWith(start, 'P', 'K', 3, 4) || startsWith(start, 0xD0, 0xCF, 0x11, 0xE0)) {
            throw new IOException("it is a workbook or a zip archive. Save each sheet as CSV, or unpack it");
        } else if (startsWith(start, 0xEF, 0xBB, 0xBF)) {
            in.skipNBytes(3);
            return new TextReader(in, StandardCharsets.UTF_8, true);
        } else if (startsWith(start, 0xFF, 0xFE, 0, 0) || startsWith(start, 0, 0, 0xFE, 0xFF)) {
            return new TextReader(in, StandardCharsets.UTF_32, true);
        } else if (startsWith(start, 0xFF, 0xFE) || startsWith(start, 0xFE, 0xFF)) {
            return new TextReader(in, StandardCharsets.UTF_16, true);
        } else if (declared != null) {
            return new TextReader(in, declared, true);
        } else if (start.length > 1 && (start[0] == 0) != (start[1] == 0)) {
            return new TextReader(in, start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE, true);
        }
        return new TextReader(in, StandardCharsets.UTF_8, false);
    }

    /** The bytes, with gzip undone. The stream supports {@link InputStream#mark}. */
    static InputStream unpack(InputStream source) throws IOException {
        InputStream in = new BufferedInputStream(source);
        return startsWith(peek(in), 0x1F, 0x8B) ? new BufferedInputStream(new GZIPInputStream(in, BUFFER_SIZE)) : in;
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(SIGNATURE_LENGTH);
        byte[] start = in.readNBytes(SIGNATURE_LENGTH);
        in.reset();
        return start;
    }

    private static boolean startsWith(byte[] bytes, int... prefix) {
        for (int i = 0; i < prefix.length; i++) {
            if (i == bytes.length || bytes[i] != (byte) prefix[i]) {
                return false;
            }
        }
        return true;
    }

    /** Says in plain words why a file could not be read. */
    public static String explain(IOException failure) {
        return switch (failure) {
            case NoSuchFileException _ -> "there is no such file";
            case AccessDeniedException _ -> "permission is denied";
            case EOFException _ -> "it is cut short";
            case CharacterCodingException _ ->
                "it is not all UTF-8, UTF-16 or Windows-1252 text. Save it as UTF-8, or name its encoding with"
                        + " import's --encoding";
            default -> String.valueOf(failure.getMessage());
        };
    }
}
