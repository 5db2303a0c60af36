package dev.hypha.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows in aligned columns. The first rows set the widths, so that a large result still streams. On a screen the
 * widest columns wrap until the table fits, and if it cannot, each row is printed as a list of its values.
 */
final class TableOutput {
    private static final int MEASURED_ROWS = 1_000;

    /** Without a screen, a longer value is printed in full, but does not widen its whole column. */
    private static final int WIDEST_COLUMN = 100;

    /** A column that would have to wrap at less than this cannot be read. */
    private static final int NARROWEST_COLUMN = 8;

    private static final String BETWEEN = " | ";

    private final Writer out;
    private final int[] widths;
    private final boolean wraps;

    private record Cell(String text, int width, boolean number) {
        static Cell of(@Nullable Object value) {
            String text = ScreenText.escape(Rows.text(value));
            return new Cell(text, ScreenText.width(text), value instanceof Number);
        }
    }

    private TableOutput(Writer out, List<List<Cell>> lines, int screen) {
        this.out = out;
        this.wraps = screen > 0;
        this.widths = new int[lines.getFirst().size()];
        int widest = wraps ? screen : WIDEST_COLUMN;
        for (List<Cell> line : lines) {
            Arrays.setAll(widths, column -> Math.clamp(line.get(column).width, widths[column], widest));
        }
        for (int limit = widest; wraps && width() > screen && limit >= NARROWEST_COLUMN; limit--) {
            for (int column = 0; column < widths.length && width() > screen; column++) {
                widths[column] = Math.min(widths[column], limit);
            }
        }
    }

    private int width() {
        return Arrays.stream(widths).sum() + BETWEEN.length() * (widths.length - 1);
    }

    /** {@code screen} is the width to fit, or 0 for any. */
    static void write(Rows result, Writer out, int screen) throws IOException {
        Iterator<List<?>> rows = result.iterator();
        List<List<Cell>> lines = new ArrayList<>();
        lines.add(result.columns().stream().map(Cell::of).toList());
        while (lines.size() <= MEASURED_ROWS && rows.hasNext()) {
            lines.add(cells(rows.next()));
        }
        TableOutput table = new TableOutput(out, lines, screen);
        List<Cell> header = lines.removeFirst();
        boolean fits = screen == 0 || table.width() <= screen;
        if (fits) {
            table.line(header);
            table.rule();
        }
        long count = 0;
        for (; count < lines.size() || rows.hasNext(); count++) {
            List<Cell> line = count < lines.size() ? lines.get((int) count) : cells(rows.next());
            if (fits) {
                table.line(line);
            } else {
                writeAsList(header, line, out, screen);
            }
        }
        out.write(count == 1 ? "(1 row)\n" : "(" + count + " rows)\n");
    }

    private static void writeAsList(List<Cell> header, List<Cell> row, Writer out, int screen) throws IOException {
        List<List<Cell>> pairs = new ArrayList<>();
        for (int column = 0; column < header.size(); column++) {
            pairs.add(List.of(header.get(column), new Cell(row.get(column).text, row.get(column).width, false)));
        }
        TableOutput list = new TableOutput(out, pairs, screen);
        list.rule();
        for (List<Cell> pair : pairs) {
            list.line(pair);
        }
    }

    private static List<Cell> cells(List<?> row) {
        return row.stream().map(Cell::of).toList();
    }

    private void line(List<Cell> cells) throws IOException {
        List<List<String>> parts = new ArrayList<>();
        int height = 1;
        for (int column = 0; column < widths.length; column++) {
            Cell cell = cells.get(column);
            parts.add(
                    wraps && cell.width > widths[column]
                            ? ScreenText.wrap(cell.text, widths[column])
                            : List.of(cell.text));
            height = Math.max(height, parts.getLast().size());
        }
        for (int level = 0; level < height; level++) {
            for (int column = 0; column < widths.length; column++) {
                Cell cell = cells.get(column);
                String text =
                        level < parts.get(column).size() ? parts.get(column).get(level) : "";
                String padding =
                        " ".repeat(Math.max(0, widths[column] - (height == 1 ? cell.width : ScreenText.width(text))));
                out.write(column == 0 ? "" : BETWEEN);
                out.write(cell.number ? padding : "");
                out.write(text);
                out.write(cell.number || column == widths.length - 1 ? "" : padding);
            }
            out.write('\n');
        }
    }

    private void rule() throws IOException {
        out.write(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-", "", "\n")));
    }
}
