package dev.hypha.core.load;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.regex.Pattern;

/**
 * Decodes strictly. Text that does not say its encoding is UTF-8, unless its first byte beyond ASCII is not: then it is
 * Windows-1252, for as long as it looks like a Western language.
 */
final class TextReader extends Reader {
    private static final int BUFFER_SIZE = 1 << 16;

    /** Western words have accents here and there, where Cyrillic, Greek or Japanese ones have nothing else. */
    private static final int FOREIGN_RUN = 3;

    private static final int FEWEST_FOREIGN_BYTES = 8;

    /** The commonest characters of UTF-8, read as Latin-1. Text that has them too was joined from two encodings. */
    private static final Pattern UTF_8_SEQUENCE =
            Pattern.compile("[\\xC2-\\xC5\\xD0\\xD1][\\x80-\\xBF]|\\xE2[\\x80-\\x84][\\x80-\\xBF]");

    /** Signs such as ³ and ƒ within a word, where Central European and Japanese code pages have letters. */
    private static final Pattern SIGN_AS_LETTER =
            Pattern.compile("[A-Za-z][\\xA3\\xA5\\xB1\\xB3\\xB9\\xBE\\xBF][a-z\\xE0-\\xFF]|[\\x82\\x83].[\\x82\\x83]");

    private final InputStream in;
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();
    private CharsetDecoder decoder;
    private boolean undecided;
    private boolean guessed;
    private boolean ended;
    private long decoded;
    private char latest = ' ';

    /** Bytes that fit no encoding. {@code offset} counts the characters before them. */
    static final class Undecodable extends CharacterCodingException {
        final long offset;

        Undecodable(long offset) {
            this.offset = offset;
        }
    }

    TextReader(InputStream in, Charset charset, boolean certain) {
        this.in = in;
        this.decoder = charset.newDecoder();
        this.undecided = !certain;
    }

    /** Whether the text so far was taken for Windows-1252. */
    boolean guessed() {
        return guessed;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended && !bytes.hasRemaining()) {
                return -1;
            }
            decodeMore();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(buffer, offset, count);
        return count;
    }

    /** Bad bytes are reported only once all the text before them has been read. */
    private void decodeMore() throws IOException {
        bytes.compact();
        int read = in.read(bytes.array(), bytes.position(), bytes.remaining());
        ended = read < 0;
        bytes.position(bytes.position() + Math.max(read, 0)).flip();
        if (guessed && !looksWestern()) {
            throw new Undecodable(decoded);
        }
        CoderResult result = decoder.decode(bytes, chars.clear(), ended);
        chars.flip();
        decoded += chars.remaining();
        latest = chars.hasRemaining() ? chars.get(chars.limit() - 1) : latest;
        undecided &= chars.remaining() == bytes.position();
        if (result.isError() && !chars.hasRemaining()) {
            if (!undecided) {
                throw new Undecodable(decoded);
            }
            undecided = false;
            guessed = true;
            decoder = Charset.forName("windows-1252").newDecoder();
        }
    }

    private boolean looksWestern() {
        String text = new String(bytes.array(), 0, bytes.limit(), StandardCharsets.ISO_8859_1);
        int high = 0;
        int foreign = 0;
        int run = 0;
        for (int i = 0; i < text.length(); i++) {
            run = text.charAt(i) < 0x80 ? 0 : run + 1;
            high += run > 0 ? 1 : 0;
            foreign += run == FOREIGN_RUN ? run : run > FOREIGN_RUN ? 1 : 0;
        }
        return (foreign < FEWEST_FOREIGN_BYTES || 2 * foreign < high)
                && !UTF_8_SEQUENCE.matcher(text).find()
                && !SIGN_AS_LETTER.matcher(latest + text).find();
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
