package dev.hypha.cli;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.hypha.Import;
import dev.hypha.cli.format.Spreadsheets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes the rows that an import skips to a new CSV file, which is made at the first of them. */
final class RejectedRows implements Consumer<Import.BadRow>, AutoCloseable {
    static final String DEFAULT_FILE = "rejected-rows.csv";

    private final Path file;
    private @Nullable CsvWriter csv;
    private long count;

    /** If the name is taken, a number is added to it. */
    RejectedRows(String name) {
        Path free = Databases.path(name);
        for (int number = 2; Files.isRegularFile(free) && free.toFile().length() > 0; number++) {
            free = Databases.path(name.replaceFirst("(\\.\\w+)?$", "-" + number + "$1"));
        }
        file = free;
    }

    /** Each row is written out at once, so that a full disk stops the import before it commits. */
    @Override
    public void accept(Import.BadRow row) {
        try {
            if (csv == null) {
                csv = Spreadsheets.writer(Files.newBufferedWriter(file));
                csv.writeRecord("file", "line", "reason", "row");
            }
            csv.writeRecord(Stream.of(row.file(), Long.toString(row.line()), row.reason(), row.row())
                    .map(Spreadsheets::asText)
                    .toList());
            csv.flush();
            count++;
        } catch (IOException e) {
            throw NewFiles.unwritten(file, e);
        } catch (UncheckedIOException e) {
            throw NewFiles.unwritten(file, Objects.requireNonNull(e.getCause()));
        }
    }

    void report(Terminal terminal) {
        if (count > 0) {
            terminal.err().printf(Locale.ROOT, "Skipped %,d bad row%s: see %s%n", count, count == 1 ? "" : "s", file);
        }
    }

    @Override
    public void close() {
        try {
            if (csv != null) {
                csv.close();
            }
        } catch (IOException e) {
            throw NewFiles.unwritten(file, e);
        }
    }
}
