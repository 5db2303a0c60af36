package dev.hypha.core.load;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.io.FilterReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;

/** Steps through the records of a CSV file, showing each field as a range of {@link #chars}. Blank lines are skipped. */
final class CsvCursor implements AutoCloseable {
    /**
     * FastCSV lets an unclosed quote swallow the rest of a file. So the file is followed by a line that holds half a
     * surrogate pair, which no decoded text ends with: if that turns up inside a field, the field was never closed.
     */
    private static final char END_MARK = Character.MIN_HIGH_SURROGATE;

    private final Path file;
    private final String name;
    private final ErrorCode code;
    private final CloseableIterator<Boolean> records;
    private char[] chars = new char[256];
    private int[] bounds = new int[17];
    private boolean[] quoted = new boolean[16];
    private int count;
    private long line;
    private long consumed;

    /** @param code the code with which to report a file that cannot be read */
    CsvCursor(Path file, char separator, ErrorCode code) {
        this(file, file.toString(), separator, code);
    }

    CsvCursor(Path file, String name, char separator, ErrorCode code) {
        this.file = file;
        this.name = name;
        this.code = code;
        if (separator == '"' || separator == '\n' || separator == '\r') {
            throw new CypherException(code, "A quote or a line break cannot separate fields");
        }
        records = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .build(new Collector(), new MarkedReader(open(file, code)))
                .iterator();
    }

    static Reader open(Path file, ErrorCode code) {
        try {
            InputStream in = Files.newInputStream(file);
            try {
                return TextFiles.decode(in);
            } catch (IOException e) {
                in.close();
                throw e;
            }
        } catch (IOException e) {
            throw unreadable(file, code, e);
        }
    }

    static CypherException unreadable(Path file, ErrorCode code, IOException cause) {
        String place = file.toString();
        if (cause instanceof CharacterCodingException && Files.isRegularFile(file)) {
            try {
                place += ", line " + TextFiles.firstUndecodableLine(file);
            } catch (IOException e) {
                cause.addSuppressed(e);
            }
        }
        return new CypherException(
                code, "Cannot read " + place + ": " + TextFiles.explain(cause), Position.NONE, cause);
    }

    /** Moves to the next record, unless there is none. */
    boolean next() {
        try {
            if (!records.hasNext()) {
                return false;
            }
            records.next();
        } catch (UncheckedIOException e) {
            throw unreadable(file, code, Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw error(
                    "this is not valid CSV: a quoted field must end with a quote and then a separator, and be less than "
                            + "16 million characters long. Inside quotes, write a quote as \"\"");
        }
        int length = bounds[count];
        if (length == 0 || chars[length - 1] != END_MARK) {
            return true;
        } else if (length > 1) {
            throw error("a quote opens a field and is never closed");
        }
        return false;
    }

    /** An error in the current record. */
    CypherException error(String problem) {
        return new CypherException(code, name + ", line " + line + ": " + problem);
    }

    /** The line on which the current record starts. */
    long line() {
        return line;
    }

    /** The number of characters that have been read from the file. */
    long consumed() {
        return consumed;
    }

    int count() {
        return count;
    }

    char[] chars() {
        return chars;
    }

    int start(int field) {
        return bounds[field];
    }

    int end(int field) {
        return bounds[field + 1];
    }

    /** Whether a field is empty and has no quotes. */
    boolean isNull(int field) {
        return bounds[field] == bounds[field + 1] && !quoted[field];
    }

    String text(int field) {
        return new String(chars, start(field), end(field) - start(field));
    }

    /** Whether a field that is not empty is a heading, as where files have been joined, byte-order mark and all. */
    boolean repeats(int field, String heading) {
        int from = start(field) + (chars[start(field)] == '\uFEFF' ? 1 : 0);
        boolean same = end(field) - from == heading.length();
        for (int i = 0; same && i < heading.length(); i++) {
            same = chars[from + i] == heading.charAt(i);
        }
        return same;
    }

    /** Whether the record holds nothing but separators and spaces. */
    boolean isBlank() {
        return isBlank(0, bounds[count]);
    }

    boolean isBlank(int field) {
        return isBlank(start(field), end(field));
    }

    private boolean isBlank(int from, int to) {
        for (int i = from; i < to; i++) {
            if (chars[i] > ' ') {
                return false;
            }
        }
        return true;
    }

    @Override
    public void close() {
        try {
            records.close();
        } catch (IOException e) {
            throw unreadable(file, code, e);
        }
    }

    private final class Collector extends CsvCallbackHandler<Boolean> {
        private RecordType type = RecordType.DATA;

        @Override
        protected void beginRecord(long startingLine) {
            line = startingLine;
            count = 0;
            type = RecordType.DATA;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean hasQuotes) {
            int start = bounds[count];
            if (count == quoted.length) {
                quoted = Arrays.copyOf(quoted, 2 * count);
                bounds = Arrays.copyOf(bounds, 2 * count + 1);
            }
            if (start + length > chars.length) {
                chars = Arrays.copyOf(chars, 2 * (start + length));
            }
            System.arraycopy(buffer, offset, chars, start, length);
            quoted[count++] = hasQuotes;
            bounds[count] = start + length;
        }

        @Override
        protected void setComment(char[] buffer, int offset, int length) {
            type = RecordType.COMMENT;
        }

        @Override
        protected void setEmpty() {
            type = RecordType.EMPTY;
        }

        @Override
        protected RecordType getRecordType() {
            return type;
        }

        @Override
        protected int getFieldCount() {
            return count;
        }

        @Override
        protected Boolean buildRecord() {
            return true;
        }
    }

    private final class MarkedReader extends FilterReader {
        private final Reader ending = Reader.of("\n" + END_MARK);

        MarkedReader(Reader text) {
            super(text);
        }

        @Override
        public int read(char[] buffer, int offset, int length) throws IOException {
            int read = in.read(buffer, offset, length);
            if (read < 0) {
                return ending.read(buffer, offset, length);
            }
            consumed += read;
            return read;
        }
    }
}
