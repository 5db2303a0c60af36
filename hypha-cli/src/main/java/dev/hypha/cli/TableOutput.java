package dev.hypha.cli;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Prints rows in aligned columns. The first rows set the widths, so that a large result still streams. */
final class TableOutput {
    private static final int MEASURED_ROWS = 1_000;

    /** A longer value is printed in full, but does not widen its whole column. */
    private static final int WIDEST_COLUMN = 100;

    private final Writer out;
    private final int[] widths;

    private record Cell(String text, int width, boolean number) {
        static Cell of(@Nullable Object value) {
            String text = ScreenText.escape(Rows.text(value));
            return new Cell(text, ScreenText.width(text), value instanceof Number);
        }
    }

    private TableOutput(Writer out, List<List<Cell>> lines) {
        this.out = out;
        this.widths = new int[lines.getFirst().size()];
        for (List<Cell> line : lines) {
            Arrays.setAll(widths, column -> Math.clamp(line.get(column).width, widths[column], WIDEST_COLUMN));
        }
    }

    static void write(Rows result, Writer out) throws IOException {
        Iterator<List<?>> rows = result.iterator();
        List<List<Cell>> lines = new ArrayList<>();
        lines.add(result.columns().stream().map(Cell::of).toList());
        while (lines.size() <= MEASURED_ROWS && rows.hasNext()) {
            lines.add(cells(rows.next()));
        }
        TableOutput table = new TableOutput(out, lines);
        table.line(lines.removeFirst());
        table.rule();
        for (List<Cell> line : lines) {
            table.line(line);
        }
        long count = lines.size();
        for (; rows.hasNext(); count++) {
            table.line(cells(rows.next()));
        }
        out.write(count == 1 ? "(1 row)\n" : "(" + count + " rows)\n");
    }

    private static List<Cell> cells(List<?> row) {
        return row.stream().map(Cell::of).toList();
    }

    private void line(List<Cell> cells) throws IOException {
        for (int column = 0; column < widths.length; column++) {
            Cell cell = cells.get(column);
            String padding = " ".repeat(Math.max(0, widths[column] - cell.width));
            out.write(column == 0 ? "" : " | ");
            out.write(cell.number ? padding : "");
            out.write(cell.text);
            out.write(cell.number || column == widths.length - 1 ? "" : padding);
        }
        out.write('\n');
    }

    private void rule() throws IOException {
        out.write(Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("-+-", "", "\n")));
    }
}
