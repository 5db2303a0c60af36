package dev.hypha.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.hypha.cli.format.Spreadsheets;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Prints rows as CSV with a header. Null is an empty field, and the empty string is a pair of quotes. */
final class CsvOutput {
    private CsvOutput() {}

    static void write(Rows result, Writer out) throws IOException {
        CsvWriter csv = Spreadsheets.writer(out);
        csv.writeRecord(result.columns().stream().map(CsvOutput::field).toList());
        for (List<?> row : result) {
            csv.writeRecord(row.stream()
                    .map(value -> value == null ? null : field(value))
                    .toList());
        }
        csv.flush();
    }

    private static String field(Object value) {
        String text = Rows.text(value);
        return value instanceof String ? Spreadsheets.asText(text) : text;
    }
}
