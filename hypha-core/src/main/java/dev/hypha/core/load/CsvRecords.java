package dev.hypha.core.load;

import dev.hypha.cypher.error.ErrorCode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a CSV file as strings, for LOAD CSV. Empty rows are skipped. */
public final class CsvRecords implements AutoCloseable {
    private final CsvCursor cursor;
    private boolean atHeader;

    private CsvRecords(CsvCursor cursor, boolean headed) {
        this.cursor = cursor;
        this.atHeader = headed;
    }

    /**
     * Opens a file.
     *
     * @param name what a message about a bad record calls the file
     * @param separator null to find it out
     * @param headed whether the first record is a header, which may then have a title above it
     */
    public static CsvRecords open(Path file, String name, @Nullable Character separator, boolean headed) {
        SourceFile source = new SourceFile(file, name, null, ErrorCode.EXTERNAL_RESOURCE_FAILED);
        return new CsvRecords(
                CsvCursor.open(source, sample -> CsvLayout.of(sample, separator, headed ? 0 : -1)), headed);
    }

    /**
     * The next record, or null at the end. A field that is empty and has no quotes is null. A header comes without
     * spaces around its names, and without the empty columns at its end.
     */
    public @Nullable List<@Nullable String> next() {
        InputRow row = cursor.row;
        do {
            if (!cursor.next()) {
                return null;
            }
        } while (row.isBlank() && (atHeader || !hasQuotedField(row)));
        if (atHeader) {
            row.tidy();
        }
        List<@Nullable String> fields = new ArrayList<>(row.count());
        for (int field = 0; field < row.count(); field++) {
            fields.add(row.isNull(field) ? null : row.text(field));
        }
        while (atHeader && fields.getLast() == null) {
            fields.removeLast();
        }
        atHeader = false;
        return fields;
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
