package dev.hypha.core.load;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.Values;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.IntStream;

/** A CSV file whose header has been found. */
final class CsvFile implements RowSource {
    final SourceFile file;
    final CsvLayout layout;

    /** Up to the last that is not empty. */
    final List<String> headings = new ArrayList<>();

    /** Whether no heading is in the style of neo4j-admin or Neptune. */
    final boolean plain;

    private final ImportRequest request;
    private final long size;
    private final long headerLine;

    CsvFile(SourceFile file, long size, ImportRequest request) {
        this.file = file;
        this.size = size;
        this.request = request;
        try (CsvCursor header = CsvCursor.open(
                file,
                sample -> CsvLayout.of(sample, request.separator, request.headerLine)
                        .allowingSpaces(sample))) {
            if (!header.nextFilled()) {
                throw file.error("it is empty: it needs at least a header");
            }
            headerLine = header.row.line();
            for (int i = 0; i < header.row.count(); i++) {
                headings.add(header.row.text(i).strip());
            }
            plain = headings.stream().noneMatch(Field::isDeclared);
            // neo4j-admin takes a quote after a space as part of the value.
            layout = new CsvLayout(
                    header.layout.separator(),
                    header.layout.firstLine(),
                    header.layout.titled(),
                    plain && header.layout.spacesBeforeQuotes());
        }
        while (headings.size() > 1 && headings.getLast().isEmpty()) {
            headings.removeLast();
        }
        if (plain && headings.getFirst().isEmpty()) {
            // Data-frame libraries write their index so.
            headings.set(0, "column_1");
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public long size() {
        return size;
    }

    @Override
    public char separator() {
        return layout.separator();
    }

    CypherException headerError(String problem) {
        return file.error(headerLine, problem);
    }

    /** The columns as headings in the style of neo4j-admin or Neptune describe them. */
    List<Field> declaredFields() {
        try {
            boolean integerIds = Boolean.TRUE.equals(request.integerIds);
            return IntStream.range(0, headings.size())
                    .mapToObj(i -> Field.parse(i, headings.get(i), integerIds).withNotation(request.notation()))
                    .toList();
        } catch (IllegalArgumentException e) {
            throw headerError(String.valueOf(e.getMessage()));
        }
    }

    void requireDistinctKeys(List<Field> fields) {
        Set<String> keys = new HashSet<>();
        for (Field field : fields) {
            if (!field.key().isEmpty() && !keys.add(field.key())) {
                throw headerError("two columns both give the property " + ValueText.name(field.key()));
            }
        }
    }

    @Override
    public void read(RowPass pass) {
        read(pass::accept, pass::reject);
    }

    /** Passes on each row that is not blank, once it is known to have the header's fields. */
    void read(ObjLongConsumer<InputRow> action, BiConsumer<BadRow, String> faults) {
        int width = headings.size();
        int[] unnamed =
                IntStream.range(0, width).filter(i -> headings.get(i).isEmpty()).toArray();
        boolean erases = !request.nulls.isEmpty();
        try (CsvCursor cursor = CsvCursor.open(file, _ -> layout)) {
            InputRow row = cursor.row;
            cursor.nextFilled();
            while (cursor.nextFilled()) {
                try {
                    if (row.count() != width || unnamed.length > 0) {
                        checkWidth(row, unnamed);
                    }
                    if (plain) {
                        row.tidy();
                        checkNotHeader(row);
                    }
                } catch (BadRow bad) {
                    faults.accept(bad, row.describe(separator()));
                    continue;
                }
                if (erases) {
                    row.erase(request.nulls);
                }
                action.accept(row, cursor.consumed());
            }
        }
    }

    private void checkNotHeader(InputRow row) {
        for (int i = 0; i < headings.size(); i++) {
            if (!row.repeats(i, headings.get(i))) {
                return;
            }
        }
        if (headings.size() > 1) {
            throw row.bad(NodeFile.REPEATED_HEADER);
        }
    }

    private void checkWidth(InputRow row, int[] unnamed) {
        int width = headings.size();
        if (row.count() < width || IntStream.range(width, row.count()).anyMatch(extra -> !row.isBlank(extra))) {
            throw row.bad("the row has " + row.count() + (row.count() == 1 ? " field" : " fields")
                    + ", but the header has " + width
                    + (row.count() < width
                            ? ""
                            : ". A value that holds the separator needs quotes. If line " + headerLine
                                    + " is not the header, give --header-line"));
        }
        for (int position : unnamed) {
            if (!row.isBlank(position)) {
                throw row.bad("column " + (position + 1) + " has the value " + Values.describe(row.text(position))
                        + " but no name in the header. Give it a name, or :IGNORE");
            }
        }
    }
}
