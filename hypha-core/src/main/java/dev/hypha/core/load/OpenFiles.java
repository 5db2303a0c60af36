package dev.hypha.core.load;

import dev.hypha.cypher.error.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.ServiceLoader;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Opens an import's files, each in the format that its content shows. A pipe is copied, to be read more than once. */
final class OpenFiles implements AutoCloseable {
    private static final int SIGNATURE_LENGTH = 512;
    private static final Pattern JSON = Pattern.compile("\\s*(\\[\\s*]|(\\[\\s*)?\\{\\s*[\"}])");
    private static final Pattern XML = Pattern.compile("\\s*<(\\?xml|!--|!DOCTYPE|(\\w+:)?graphml)");

    /** A file as its header or its format describes it. */
    sealed interface Opened {}

    /** It needs no more than reading. */
    record Declared(Input input) implements Opened {}

    /** Its key or its ends are still to be chosen. */
    record Plain(Table table, ImportRequest.Source source, String stem) implements Opened {}

    final List<Opened> opened = new ArrayList<>();
    private final ImportRequest request;
    private final List<SourceFile> files = new ArrayList<>();
    private final List<Path> copies = new ArrayList<>();

    OpenFiles(ImportRequest request) {
        this.request = request;
    }

    void openAll() {
        for (ImportRequest.Source source : request.sources) {
            InputStream piped = source.file().toString().equals("-") ? request.standardInput : null;
            SourceFile file = named(source.file(), piped == null ? source.file().toString() : "stdin");
            try {
                if (piped != null) {
                    file = copy(piped, file.name());
                } else if (Files.isDirectory(file.path())) {
                    throw file.error("it is a directory");
                } else if (!Files.isRegularFile(file.path())) {
                    try (InputStream pipe = Files.newInputStream(file.path())) {
                        file = copy(pipe, file.name());
                    }
                }
                files.add(file);
                open(file, source);
            } catch (IOException e) {
                throw file.unreadable(e);
            }
        }
        for (Document.Graph graph : request.graphs) {
            SourceFile database = named(Path.of(""), "the source database");
            GraphRows.inputs(graph, database, 0, new ImportRequest.Source(database.path(), null, List.of()))
                    .forEach(input -> opened.add(new Declared(input)));
        }
    }

    private SourceFile named(Path path, String name) {
        return new SourceFile(path, name, request.encoding, ErrorCode.INVALID_INPUT);
    }

    private SourceFile copy(InputStream pipe, String name) throws IOException {
        Path copy = Files.createTempFile("hypha-import-", "");
        copies.add(copy);
        try (OutputStream out = Files.newOutputStream(copy)) {
            pipe.transferTo(out);
        }
        return named(copy, name);
    }

    private void open(SourceFile file, ImportRequest.Source source) throws IOException {
        long size = Files.size(file.path());
        FileFormat.Kind kind = kindOf(file);
        if (kind == null) {
            CsvFile csv = new CsvFile(file, size, request);
            if (csv.layout.titled()) {
                request.notes.accept(file.name() + ": the header is on line " + csv.layout.firstLine()
                        + ", and what is above it is skipped. If that is wrong, give --header-line");
            }
            opened.add(
                    csv.headings.stream().anyMatch(Field::declaresRole)
                            ? new Declared(DeclaredHeader.read(csv, source))
                            : new Plain(new CsvTable(csv, request), source, file.stem()));
            return;
        }
        switch (format(kind, file).open(file)) {
            case Document.Graph graph ->
                GraphRows.inputs(graph, file, size, source).forEach(input -> opened.add(new Declared(input)));
            case Document.Records records ->
                opened.add(new Plain(new RecordTable(records, file, size, request), source, file.stem()));
        }
    }

    /** Null for CSV. Any encoding that Hypha reads shows these signs in ASCII, perhaps with zero bytes between. */
    private static FileFormat.@Nullable Kind kindOf(SourceFile file) throws IOException {
        String bytes = new String(file.start(SIGNATURE_LENGTH), StandardCharsets.ISO_8859_1);
        if (bytes.startsWith("PAR1") && bytes.chars().anyMatch(unit -> unit == 0)) {
            return FileFormat.Kind.PARQUET;
        }
        String text = bytes.replace("\0", "").replaceFirst("^(\\xEF\\xBB\\xBF|\\xFF\\xFE|\\xFE\\xFF)", "");
        if (XML.matcher(text).lookingAt()) {
            return FileFormat.Kind.GRAPHML;
        }
        return JSON.matcher(text).lookingAt() || file.name().matches("(?is).*\\.(jsonl?|ndjson)(\\.gz)?")
                ? FileFormat.Kind.JSON
                : null;
    }

    private static FileFormat format(FileFormat.Kind kind, SourceFile file) {
        for (FileFormat format : ServiceLoader.load(FileFormat.class, FileFormat.class.getClassLoader())) {
            if (format.kind() == kind) {
                return format;
            }
        }
        throw file.error("it is " + kind + ", which only the hypha command reads. Database.load reads CSV");
    }

    /** A code page shows only at its first accent, so this comes once the files have been read. */
    void noteEncodings() {
        for (SourceFile file : files) {
            if (file.guessedEncoding()) {
                request.notes.accept(file.name()
                        + ": it is not UTF-8, so it was read as Windows-1252. If that is wrong, give --encoding");
            }
        }
    }

    @Override
    public void close() {
        copies.forEach(copy -> copy.toFile().delete());
    }
}
