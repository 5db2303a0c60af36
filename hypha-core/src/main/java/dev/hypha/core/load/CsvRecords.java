package dev.hypha.core.load;

import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Values;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The records of a CSV file as strings, for LOAD CSV. It warns wherever it reads other records than Neo4j would. */
public final class CsvRecords implements AutoCloseable {
    private final SourceFile file;
    private final Consumer<String> warnings;
    private final CsvCursor cursor;
    private final @Nullable CsvHeader header;
    private long number;
    private boolean toldOfEmptyRows;
    private boolean toldOfEncoding;

    private CsvRecords(SourceFile file, @Nullable Character separator, boolean headed, Consumer<String> warnings) {
        this.file = file;
        this.warnings = warning -> warnings.accept(file.name() + ": " + warning);
        this.cursor = CsvCursor.open(file, sample -> layoutOf(sample, separator, headed, this.warnings));
        try {
            this.header = headed && cursor.nextFilled() ? new CsvHeader(cursor.row) : null;
        } catch (RuntimeException e) {
            cursor.close();
            throw e;
        }
        this.number = header == null ? 0 : 1;
    }

    /**
     * Opens a file.
     *
     * @param name what a message about a bad record calls the file
     * @param separator null to find it out
     * @param headed whether the first record is a header, which may then have a title above it
     */
    public static CsvRecords open(
            Path file, String name, @Nullable Character separator, boolean headed, Consumer<String> warnings) {
        return new CsvRecords(
                new SourceFile(file, name, null, ErrorCode.EXTERNAL_RESOURCE_FAILED), separator, headed, warnings);
    }

    private static CsvLayout layoutOf(
            String sample, @Nullable Character given, boolean headed, Consumer<String> warnings) {
        CsvLayout layout = CsvLayout.cautious(sample, given, headed);
        CsvLayout likely = CsvLayout.of(sample, given, headed ? 0 : -1);
        if (layout.titled()) {
            warnings.accept("the header is on line " + layout.firstLine()
                    + ", and what is above it is skipped. If that is wrong, leave out WITH HEADERS");
        } else if (likely.titled()) {
            warnings.accept("its first record is taken as the header. If that is a title, and the header is on line "
                    + likely.firstLine() + ", remove the title");
            return layout;
        }
        if (given == null && !CsvLayout.declaresSeparator(sample)) {
            if (layout.separator() != ',') {
                warnings.accept("its fields are cut at " + quoted(layout)
                        + ". Give FIELDTERMINATOR to confirm that, or to name another separator");
            } else if (likely.separator() != ',') {
                warnings.accept("its fields are cut at commas, though " + quoted(likely)
                        + " would fit. Give FIELDTERMINATOR to say which is meant");
            }
        }
        return layout;
    }

    private static String quoted(CsvLayout layout) {
        return Values.describe(String.valueOf(layout.separator()));
    }

    /** Null if none was asked for, or the file is empty. */
    public @Nullable CsvHeader header() {
        return header;
    }

    /** The number of the latest record, from 1 for the header. Empty lines and quoted line breaks add none. */
    public long number() {
        return number;
    }

    /** The next record below any header, or null at the end. A field that is empty and has no quotes is null. */
    public @Nullable List<@Nullable String> next() {
        InputRow row = cursor.row;
        boolean found;
        do {
            found = cursor.next();
            number++;
        } while (found && skips(row));
        if (!toldOfEncoding && file.guessedEncoding()) {
            toldOfEncoding = true;
            warnings.accept("it is not UTF-8, so it was read as Windows-1252. If that is wrong, save it as UTF-8");
        }
        if (!found) {
            return null;
        }
        List<@Nullable String> fields = new ArrayList<>(row.count());
        for (int field = 0; field < row.count(); field++) {
            fields.add(row.isNull(field) ? null : row.text(field));
        }
        return fields;
    }

    /** A spreadsheet writes an empty row of its table as separators. Spaces in a single column are a value. */
    private boolean skips(InputRow row) {
        if (header == null || !row.isBlank() || (header.width() == 1 && !row.isNull(0)) || hasQuotedField(row)) {
            return false;
        }
        if (!toldOfEmptyRows) {
            toldOfEmptyRows = true;
            warnings.accept("rows without any value are skipped, the first on line " + row.line()
                    + ". To get them, leave out WITH HEADERS");
        }
        return true;
    }

    private static boolean hasQuotedField(InputRow row) {
        for (int field = 0; field < row.count(); field++) {
            if (row.isQuoted(field)) {
                return true;
            }
        }
        return false;
    }

    @Override
    public void close() {
        cursor.close();
    }
}
