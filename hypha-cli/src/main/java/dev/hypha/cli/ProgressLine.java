package dev.hypha.cli;

import dev.hypha.Import;
import java.time.Duration;
import java.util.Locale;
import java.util.function.Consumer;

/** Shows an import's progress: as one line that is redrawn for a person, or as an occasional new line for a log. */
final class ProgressLine implements Consumer<Import.Progress>, AutoCloseable {
    private static final String ERASE_LINE = "\r\033[K";

    private final Terminal terminal;
    private final long interval;
    private long shown = System.nanoTime();

    ProgressLine(Terminal terminal) {
        this.terminal = terminal;
        this.interval = Duration.ofMillis(terminal.interactive() ? 100 : 1_000).toNanos();
    }

    static String counts(long nodes, long relationships) {
        return count(nodes, "node") + " and " + count(relationships, "relationship");
    }

    private static String count(long number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    @Override
    public void accept(Import.Progress progress) {
        if (System.nanoTime() - shown >= interval) {
            shown = System.nanoTime();
            String line =
                    (int) (100 * progress.fraction()) + "%: read " + counts(progress.nodes(), progress.relationships());
            terminal.err().print(terminal.interactive() ? ERASE_LINE + line : line + System.lineSeparator());
            terminal.err().flush();
        }
    }

    /** Prints a line that stays. */
    void note(String text) {
        close();
        text.lines().map(ScreenText::escape).forEach(terminal.err()::println);
    }

    @Override
    public void close() {
        if (terminal.interactive()) {
            terminal.err().print(ERASE_LINE);
            terminal.err().flush();
        }
    }
}
