package dev.hypha.core.load;

import dev.hypha.cypher.error.ErrorCode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a CSV file as strings, for LOAD CSV. Blank lines are skipped. */
public final class CsvRecords implements AutoCloseable {
    private final CsvCursor cursor;

    private CsvRecords(CsvCursor cursor) {
        this.cursor = cursor;
    }

    public static CsvRecords open(Path file, char separator) {
        return open(file, file.toString(), separator);
    }

    /** {@code name} is what a message about a bad record calls the file. */
    public static CsvRecords open(Path file, String name, char separator) {
        return new CsvRecords(new CsvCursor(file, name, separator, ErrorCode.EXTERNAL_RESOURCE_FAILED));
    }

    /** The next record, or null at the end. A field that is empty and has no quotes is null. */
    public @Nullable List<@Nullable String> next() {
        if (!cursor.next()) {
            return null;
        }
        List<@Nullable String> fields = new ArrayList<>(cursor.count());
        for (int field = 0; field < cursor.count(); field++) {
            fields.add(cursor.isNull(field) ? null : cursor.text(field));
        }
        return fields;
    }

    @Override
    public void close() {
        cursor.close();
    }
}
