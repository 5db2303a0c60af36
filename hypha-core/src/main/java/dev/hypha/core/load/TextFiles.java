package dev.hypha.core.load;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

/** The one place where input files are decoded. */
public final class TextFiles {
    private static final int BUFFER_SIZE = 1 << 16;
    private static final int REPLACEMENT = 0xFFFD;

    private TextFiles() {}

    /**
     * Reads UTF-8 or UTF-16, with or without a byte-order mark, and undoes gzip. Bytes that fit neither throw a {@link
     * CharacterCodingException} when they are reached, since a guess at a code page could change the text unnoticed.
     */
    public static Reader decode(InputStream source) throws IOException {
        return decode(source, CodingErrorAction.REPORT);
    }

    /** The first line of a file that cannot be decoded. A reader that fails has usually read ahead of its user. */
    static long firstUndecodableLine(Path file) throws IOException {
        try (BufferedReader lines = new BufferedReader(decode(Files.newInputStream(file), CodingErrorAction.REPLACE))) {
            long number = 1;
            for (String line = lines.readLine();
                    line != null && line.indexOf(REPLACEMENT) < 0;
                    line = lines.readLine()) {
                number++;
            }
            return number;
        }
    }

    private static Reader decode(InputStream source, CodingErrorAction onError) throws IOException {
        InputStream in = new BufferedInputStream(source, BUFFER_SIZE);
        byte[] start = peek(in);
        if (startsWith(start, 0x1F, 0x8B)) {
            in = new BufferedInputStream(new GZIPInputStream(in, BUFFER_SIZE), BUFFER_SIZE);
            start = peek(in);
        }
        Charset charset = StandardCharsets.UTF_8;
        if (startsWith(start, 0xEF, 0xBB, 0xBF)) {
            in.skipNBytes(3);
        } else if (startsWith(start, 0xFF, 0xFE) || startsWith(start, 0xFE, 0xFF)) {
            charset = StandardCharsets.UTF_16;
        } else if (start.length > 1 && (start[0] == 0) != (start[1] == 0)) {
            charset = start[0] == 0 ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
        }
        return new InputStreamReader(in, charset.newDecoder().onMalformedInput(onError));
    }

    private static byte[] peek(InputStream in) throws IOException {
        in.mark(3);
        byte[] start = in.readNBytes(3);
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
            case CharacterCodingException _ -> "it is neither UTF-8 nor UTF-16 text. Save it as UTF-8";
            default -> String.valueOf(failure.getMessage());
        };
    }
}
