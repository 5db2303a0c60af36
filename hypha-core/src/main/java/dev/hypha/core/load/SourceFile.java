package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A file to read, and the name by which the user knows it. */
public final class SourceFile {
    private final Path path;
    private final String name;
    private final @Nullable Charset encoding;
    private final ErrorCode code;
    private volatile @Nullable TextReader latest;

    /** @param code the code with which to report a fault in it */
    SourceFile(Path path, String name, @Nullable Charset encoding, ErrorCode code) {
        this.path = path;
        this.name = name;
        this.encoding = encoding;
        this.code = code;
    }

    public Path path() {
        return path;
    }

    public String name() {
        return name;
    }

    /** Its text from the start, in the user's encoding or else the one that it shows. */
    public Reader text() throws IOException {
        return text(null);
    }

    /** The same, for a format in which a file may declare its encoding. */
    public Reader text(@Nullable Charset declared) throws IOException {
        InputStream in = Files.newInputStream(path);
        try {
            TextReader text = TextFiles.decode(in, encoding == null ? declared : encoding);
            latest = text;
            return text;
        } catch (IOException e) {
            in.close();
            throw e;
        }
    }

    /** Its first bytes, with gzip undone. */
    public byte[] start(int length) throws IOException {
        try (InputStream file = Files.newInputStream(path);
                InputStream in = TextFiles.unpack(file)) {
            return in.readNBytes(length);
        }
    }

    /** Whether the last reading took it for Windows-1252. */
    boolean guessedEncoding() {
        TextReader text = latest;
        return text != null && text.guessed();
    }

    /** The file's name without its folder and its endings. */
    String stem() {
        return name.replaceFirst("(?s).*[/\\\\]", "")
                .replaceFirst("(?i)(?<=.)(\\.(csv|tsv|psv|txt|jsonl?|ndjson|parquet))?(\\.gz)?$", "");
    }

    public CypherException error(String problem) {
        return new CypherException(code, name + ": " + problem);
    }

    public CypherException error(long line, String problem) {
        return new CypherException(code, name + ", line " + line + ": " + problem);
    }

    public CypherException unreadable(IOException cause) {
        String place = name;
        if (cause instanceof TextReader.Undecodable bad && Files.isRegularFile(path)) {
            try {
                place += ", line " + lineAt(bad.offset);
            } catch (IOException e) {
                cause.addSuppressed(e);
            }
        }
        return new CypherException(
                code, "Cannot read " + place + ": " + TextFiles.explain(cause), Position.NONE, cause);
    }

    private long lineAt(long offset) throws IOException {
        try (Reader text = new BufferedReader(text())) {
            long line = 1;
            int previous = 0;
            for (long at = 0; at < offset; at++) {
                int next = text.read();
                line += next == '\r' || (next == '\n' && previous != '\r') ? 1 : 0;
                previous = next;
            }
            return line;
        }
    }
}
