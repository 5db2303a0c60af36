package dev.hypha.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.IOException;
import java.io.Writer;
import java.util.List;

/** Prints rows as CSV with a header. Null is an empty field, and the empty string is a pair of quotes. */
final class CsvOutput {
    /** A spreadsheet takes a cell that starts with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private CsvOutput() {}

    static void write(Rows result, Writer out) throws IOException {
        CsvWriter csv = CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QuoteStrategies.EMPTY)
                .build(out);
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
        return value instanceof String && !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0
                ? "'" + text
                : text;
    }
}
