package dev.hypha.cli.shell;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Collection;
import java.util.Objects;
import org.jline.reader.EOFError;
import org.jline.reader.EndOfFileException;
import org.jline.reader.LineReader;
import org.jline.reader.LineReaderBuilder;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser;
import org.jline.reader.UserInterruptException;
import org.jline.terminal.Terminal;
import org.jline.terminal.TerminalBuilder;
import org.jspecify.annotations.Nullable;

/** Reads statements from the person at the terminal. */
public final class Editor implements AutoCloseable {
    /** What completion may offer. It is asked each time, and so follows the graph's changes. */
    public interface Names {
        /** The first column of a query's rows. */
        Collection<String> list(String query);

        Collection<String> parameters();

        /** Without their colons. */
        Collection<String> commands();
    }

    private final Terminal terminal;
    private final LineReader reader;

    /** {@code interrupt} is run, on another thread, for a Ctrl-C while no statement is being typed. */
    public Editor(Names names, Runnable interrupt) throws IOException {
        terminal = TerminalBuilder.builder()
                .system(true)
                .dumb(true)
                .encoding(StandardCharsets.UTF_8)
                .build();
        terminal.handle(Terminal.Signal.INT, _ -> interrupt.run());
        LineReaderBuilder builder = LineReaderBuilder.builder()
                .terminal(terminal)
                .appName("hypha")
                .parser(Editor::parse)
                .completer(new Completion(names))
                .variable(LineReader.SECONDARY_PROMPT_PATTERN, "%P > ")
                .option(LineReader.Option.CASE_INSENSITIVE, true)
                .option(LineReader.Option.COMPLETE_MATCHER_TYPO, false)
                .option(LineReader.Option.DISABLE_EVENT_EXPANSION, true)
                .option(LineReader.Option.HISTORY_IGNORE_SPACE, false);
        if (Objects.requireNonNullElse(System.getenv("NO_COLOR"), "").isEmpty()) {
            builder.highlighter(new Colours());
        }
        Path history = historyFile();
        reader = (history == null ? builder : builder.variable(LineReader.HISTORY_FILE, history)).build();
    }

    /** Statements may hold private data, so only their author may read the file. Null if there can be none. */
    private static @Nullable Path historyFile() {
        String given = System.getenv("HYPHA_HISTORY");
        Path file = given != null ? Path.of(given) : Path.of(System.getProperty("user.home"), ".hypha_history");
        try {
            if (!Files.exists(file)
                    && file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                Files.createFile(
                        file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
            }
            return !Files.exists(file) || (Files.isRegularFile(file) && Files.isWritable(file)) ? file : null;
        } catch (IOException e) {
            return null;
        }
    }

    private static ParsedLine parse(String line, int cursor, Parser.ParseContext context) {
        if (context == Parser.ParseContext.ACCEPT_LINE && !Syntax.isComplete(line)) {
            throw new EOFError(-1, -1, "The statement has no semicolon yet");
        }
        return new TypedLine(line, cursor);
    }

    /** Complete statements, or nothing after Ctrl-C, or null after Ctrl-D. */
    public @Nullable String read(String prompt) {
        try {
            return reader.readLine(prompt);
        } catch (UserInterruptException e) {
            return "";
        } catch (EndOfFileException e) {
            return null;
        }
    }

    /** The terminal's width now, or 0 if it has none. */
    public int width() {
        return terminal.getColumns();
    }

    @Override
    public void close() throws IOException {
        terminal.close();
    }
}
