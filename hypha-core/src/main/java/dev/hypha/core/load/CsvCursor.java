package dev.hypha.core.load;

import de.siegmar.fastcsv.reader.CloseableIterator;
import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.FilterReader;
import java.io.IOException;
import java.io.PushbackReader;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.Objects;
import java.util.function.Function;

/** Steps through the records of a CSV file, from its header on. Empty lines are skipped. */
final class CsvCursor implements AutoCloseable {
    /**
     * FastCSV lets an unclosed quote swallow the rest of a file. So the file is followed by a line that holds half a
     * surrogate pair, which no decoded text ends with: if that turns up inside a field, the field was never closed.
     */
    private static final char END_MARK = Character.MIN_HIGH_SURROGATE;

    final InputRow row = new InputRow();
    final CsvLayout layout;
    private final SourceFile file;
    private final CloseableIterator<Boolean> records;
    private long consumed;

    private CsvCursor(SourceFile file, CsvLayout layout, Reader text) {
        this.file = file;
        this.layout = layout;
        if (layout.separator() == '"' || layout.separator() == '\n' || layout.separator() == '\r') {
            throw file.error("a quote or a line break cannot separate fields");
        }
        records = CsvReader.builder()
                .fieldSeparator(layout.separator())
                .allowExtraFields(true)
                .allowMissingFields(true)
                .trimWhitespacesAroundQuotes(layout.spacesBeforeQuotes())
                .build(new Collector(), new MarkedReader(text))
                .iterator();
    }

    /** Reads the file only once, so that it may be a pipe. {@code layoutOf} is given its beginning. */
    static CsvCursor open(SourceFile file, Function<String, CsvLayout> layoutOf) {
        try {
            PushbackReader text = new PushbackReader(file.text(), CsvLayout.SAMPLE_LENGTH);
            try {
                String sample = sample(text);
                CsvLayout layout = layoutOf.apply(sample);
                text.unread(CsvLayout.fromLine(sample, layout.firstLine()).toCharArray());
                return new CsvCursor(file, layout, text);
            } catch (IOException | RuntimeException e) {
                text.close();
                throw e;
            }
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private static String sample(Reader text) throws IOException {
        char[] sample = new char[CsvLayout.SAMPLE_LENGTH];
        int length = 0;
        while (length < sample.length) {
            int read = text.read(sample, length, sample.length - length);
            if (read < 0) {
                break;
            }
            length += read;
        }
        return new String(sample, 0, length);
    }

    /** Moves {@link #row} to the next record, unless there is none. */
    boolean next() {
        try {
            if (!records.hasNext()) {
                return false;
            }
            records.next();
        } catch (UncheckedIOException e) {
            throw file.unreadable(Objects.requireNonNull(e.getCause()));
        } catch (CsvParseException e) {
            throw file.error(
                    row.line(),
                    "this is not valid CSV: a quoted field must end with a quote and then a separator, and be less than "
                            + "16 million characters long. Inside quotes, write a quote as \"\"");
        }
        int length = row.length();
        if (length == 0 || row.chars()[length - 1] != END_MARK) {
            return true;
        } else if (length > 1) {
            throw file.error(row.line(), "a quote opens a field and is never closed");
        }
        return false;
    }

    /** The same, past rows that hold nothing but separators and spaces. */
    boolean nextFilled() {
        while (next()) {
            if (!row.isBlank()) {
                return true;
            }
        }
        return false;
    }

    /** The number of characters that have been read from the file. */
    long consumed() {
        return consumed;
    }

    @Override
    public void close() {
        try {
            records.close();
        } catch (IOException e) {
            throw file.unreadable(e);
        }
    }

    private final class Collector extends CsvCallbackHandler<Boolean> {
        private RecordType type = RecordType.DATA;

        @Override
        protected void beginRecord(long startingLine) {
            row.begin(startingLine + layout.firstLine() - 1);
            type = RecordType.DATA;
        }

        @Override
        protected void addField(char[] buffer, int offset, int length, boolean hasQuotes) {
            row.add(buffer, offset, length, hasQuotes);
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
            return row.count();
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
