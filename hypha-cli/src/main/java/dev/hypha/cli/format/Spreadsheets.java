package dev.hypha.cli.format;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import de.siegmar.fastcsv.writer.QuoteStrategies;
import java.io.Writer;

/** CSV that is safe to open in a spreadsheet. */
public final class Spreadsheets {
    /** A spreadsheet takes a cell that starts with one of these for a formula. */
    private static final String FORMULA_STARTS = "=+-@\t\r";

    private Spreadsheets() {}

    /** It writes null as an empty field, and the empty string as a pair of quotes. */
    public static CsvWriter writer(Writer out) {
        return CsvWriter.builder()
                .lineDelimiter(LineDelimiter.LF)
                .quoteStrategy(QuoteStrategies.EMPTY)
                .build(out);
    }

    public static boolean isFormula(String text) {
        return !text.isEmpty() && FORMULA_STARTS.indexOf(text.charAt(0)) >= 0;
    }

    /** With an apostrophe in front, if it would be a formula without. */
    public static String asText(String text) {
        return isFormula(text) ? "'" + text : text;
    }
}
