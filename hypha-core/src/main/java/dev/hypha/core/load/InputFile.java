package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A file whose header has been read and understood. */
final class InputFile {
    private static final List<Character> SEPARATORS = List.of(',', '|', '\t', ';');
    private static final String SEPARATOR_LINE = "sep=";

    final Path path;
    final long size;
    final Entity entity;

    /** The labels of all its nodes, or the type of the relationships whose rows give none. */
    final List<String> labels;

    /** The columns that become properties. */
    final List<Field> properties;

    private final List<Field> fields;
    private final char separator;
    private final long headerLine;

    /** The fewest fields that a row may have. */
    private final int width;

    InputFile(ImportRequest.Source source, ImportRequest request) {
        path = source.file();
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new CypherException(ErrorCode.INVALID_INPUT, "Cannot import " + path + ": it is not a regular file");
        }
        try {
            size = Files.size(path);
            separator = request.separator() != null ? request.separator() : detectSeparator(path);
        } catch (IOException e) {
            throw CsvCursor.unreadable(path, ErrorCode.INVALID_INPUT, e);
        }
        try (CsvCursor header = new CsvCursor(path, separator, ErrorCode.INVALID_INPUT)) {
            findHeader(header);
            headerLine = header.line();
            List<Field> parsed = parseFields(header, request.integerIds());
            entity = entityOf(header, parsed, source.entity());
            boolean neptune = parsed.stream().anyMatch(field -> field.heading().startsWith("~"));
            fields = parsed.stream()
                    .map(field -> adapt(neptune ? field.withEscapes() : field))
                    .toList();
            properties = fields.stream().filter(field -> !field.key().isEmpty()).toList();
            check(header);
            labels = source.labels().isEmpty()
                    ? impliedLabels(source)
                    : source.labels().stream().distinct().toList();
        }
        width = fields.stream()
                        .filter(field -> field.role() != Field.Role.UNNAMED)
                        .mapToInt(Field::position)
                        .max()
                        .orElse(0)
                + 1;
    }

    /** The candidate that occurs most often in the header, outside quotes and brackets. */
    private static char detectSeparator(Path path) throws IOException {
        String line;
        try (BufferedReader lines = new BufferedReader(CsvCursor.open(path, ErrorCode.INVALID_INPUT))) {
            do {
                line = lines.readLine();
            } while (line != null && line.isBlank());
        }
        if (line == null) {
            return ',';
        }
        if (line.startsWith(SEPARATOR_LINE) && line.length() == SEPARATOR_LINE.length() + 1) {
            return line.charAt(SEPARATOR_LINE.length());
        }
        String bare = line.replaceAll("\"[^\"]*\"|\\([^)]*\\)|\\{[^}]*}", "");
        char best = ',';
        for (char candidate : SEPARATORS) {
            if (occurrences(bare, candidate) > occurrences(bare, best)) {
                best = candidate;
            }
        }
        return best;
    }

    private static long occurrences(String text, char wanted) {
        return text.chars().filter(found -> found == wanted).count();
    }

    private void findHeader(CsvCursor cursor) {
        while (cursor.next()) {
            if (!cursor.isBlank() && !(cursor.count() <= 2 && cursor.text(0).startsWith(SEPARATOR_LINE))) {
                return;
            }
        }
        throw new CypherException(ErrorCode.INVALID_INPUT, path + " is empty: it needs at least a header");
    }

    private static List<Field> parseFields(CsvCursor header, boolean integerIds) {
        try {
            return IntStream.range(0, header.count())
                    .mapToObj(i -> Field.parse(i, header.text(i), integerIds))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw header.error(String.valueOf(e.getMessage()));
        }
    }

    private static Entity entityOf(CsvCursor header, List<Field> fields, @Nullable Entity declared) {
        Set<Field.Role> roles = fields.stream().map(Field::role).collect(Collectors.toSet());
        boolean start = roles.contains(Field.Role.START_ID);
        boolean end = roles.contains(Field.Role.END_ID);
        if (start || end || declared == Entity.RELATIONSHIP) {
            if (declared == Entity.NODE) {
                throw header.error("this was given as a file of nodes, but its header is that of relationships");
            } else if (!start || !end) {
                throw header.error("a header of relationships needs :START_ID and :END_ID columns, or ~from and ~to");
            }
            return Entity.RELATIONSHIP;
        }
        if (declared == null && !roles.contains(Field.Role.ID) && !roles.contains(Field.Role.LABEL)) {
            throw header.error("the header must be the first line, and must say what the rows are: nodes have an :ID or"
                    + " ~id column, such as id:ID, and relationships have :START_ID and :END_ID, or ~from and ~to");
        }
        return Entity.NODE;
    }

    /** In a file of relationships, Neptune's label is the type and its id is just a property. */
    private Field adapt(Field field) {
        if (entity == Entity.NODE) {
            return field;
        }
        return switch (field.role()) {
            case LABEL -> field.withRole(Field.Role.TYPE);
            case ID -> field.withRole(Field.Role.PROPERTY);
            default -> field;
        };
    }

    private void check(CsvCursor header) {
        for (Field.Role role : List.of(Field.Role.ID, Field.Role.START_ID, Field.Role.END_ID, Field.Role.TYPE)) {
            if (fields(role).size() > 1) {
                throw header.error("the header has more than one :" + role + " column");
            }
        }
        if (entity == Entity.NODE && field(Field.Role.TYPE) != null) {
            throw header.error("a :TYPE column belongs in a file of relationships; nodes have :LABEL");
        }
        Set<String> keys = new HashSet<>();
        for (Field field : properties) {
            if (!keys.add(field.key())) {
                throw header.error("two columns both give the property " + ValueText.name(field.key()));
            }
        }
    }

    private List<String> impliedLabels(ImportRequest.Source source) {
        if (field(Field.Role.LABEL) != null || field(Field.Role.TYPE) != null || source.entity() == Entity.NODE) {
            return List.of();
        }
        Field id = field(Field.Role.ID);
        String stem = String.valueOf(path.getFileName()).replaceFirst("(?i)(?<=.)(\\.(csv|tsv|psv|txt))?(\\.gz)?$", "");
        return List.of(id != null && !id.space().isEmpty() ? id.space() : stem);
    }

    List<Field> fields(Field.Role role) {
        return fields.stream().filter(field -> field.role() == role).toList();
    }

    @Nullable
    Field field(Field.Role role) {
        return fields(role).stream().findFirst().orElse(null);
    }

    CypherException error(long line, String problem) {
        return new CypherException(ErrorCode.INVALID_INPUT, path + ", line " + line + ": " + problem);
    }

    /** Passes on each row that is not blank, once it is known to have the header's fields. */
    void forEachRow(Progress progress, Consumer<CsvCursor> action) {
        int[] unnamed = fields(Field.Role.UNNAMED).stream()
                .mapToInt(Field::position)
                .filter(at -> at < width)
                .toArray();
        try (CsvCursor row = new CsvCursor(path, separator, ErrorCode.INVALID_INPUT)) {
            long reported = 0;
            int rows = 0;
            while (row.next()) {
                if (row.line() <= headerLine || row.isBlank()) {
                    continue;
                }
                if (row.count() != width || unnamed.length > 0) {
                    checkWidth(row, unnamed);
                }
                action.accept(row);
                if (++rows == Progress.ROWS_PER_REPORT) {
                    long read = Math.min(row.consumed(), size);
                    progress.read(entity, rows, read - reported);
                    reported = read;
                    rows = 0;
                }
            }
            progress.read(entity, rows, size - reported);
        }
    }

    private void checkWidth(CsvCursor row, int[] unnamed) {
        if (row.count() < width || IntStream.range(width, row.count()).anyMatch(extra -> !row.isBlank(extra))) {
            throw row.error(
                    "the row has " + row.count() + (row.count() == 1 ? " field" : " fields")
                            + ", but the header has " + width
                            + (row.count() < width
                                    ? ""
                                    : ". The header must be the first line, and a value that holds the separator needs quotes"));
        }
        for (int position : unnamed) {
            if (!row.isBlank(position)) {
                throw row.error("column " + (position + 1) + " has the value " + Values.describe(row.text(position))
                        + " but no name in the header. Give it a name, or :IGNORE");
            }
        }
    }
}
