package dev.hypha.cli.export;

import de.siegmar.fastcsv.writer.CsvWriter;
import dev.hypha.cli.format.Scalars;
import dev.hypha.cli.format.Spreadsheets;
import dev.hypha.core.load.FieldType;
import dev.hypha.cypher.value.ValueText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** One table as CSV with a neo4j-admin header. Only a column that needs them has Hypha's own options. */
final class CsvExport implements Tables.Output {
    private static final String LITERAL = "{form:literal}";

    private final Tables.Table table;
    private final CsvWriter csv;
    private final String labels;

    private CsvExport(Tables.Table table, Path directory) throws IOException {
        this.table = table;
        List<String> names = table.key().labels();
        boolean plain = names.stream().noneMatch(name -> isAwkwardElement(name) || !name.equals(name.strip()));
        labels = plain ? String.join(";", names) : Scalars.literal(names);
        List<String> header = new ArrayList<>(table.key().nodes() ? List.of(":ID") : List.of(":START_ID", ":END_ID"));
        header.add((table.key().nodes() ? ":LABEL" : ":TYPE") + (plain ? "" : LITERAL));
        table.columns().forEach((key, shape) -> header.add(ValueText.name(key) + ":" + type(shape)));
        csv = Spreadsheets.writer(Files.newBufferedWriter(directory.resolve(table.name() + ".csv")));
        csv.writeRecord(header);
    }

    static void write(GraphSource graph, Path directory) throws IOException {
        new Tables(graph, false, CsvExport::isAwkward).write(table -> new CsvExport(table, directory));
    }

    private static boolean isAwkward(Object value) {
        if (value instanceof List<?> list) {
            return list.isEmpty()
                    || list.stream()
                            .anyMatch(element -> element instanceof String text
                                    ? isAwkwardElement(text)
                                    : isAwkward(Objects.requireNonNull(element)));
        }
        return !(value instanceof Number) && Spreadsheets.isFormula(Scalars.text(value));
    }

    private static boolean isAwkwardElement(String text) {
        return text.isBlank() || text.contains(";") || Spreadsheets.isFormula(text);
    }

    private static boolean isLiteral(ColumnShape shape) {
        return shape.isMixed() || (shape.awkward && (shape.isList() || shape.type() != FieldType.STRING));
    }

    /** In neo4j-admin an int and a float have 32 bits. */
    private static String type(ColumnShape shape) {
        if (isLiteral(shape)) {
            return "string" + LITERAL;
        }
        FieldType type = shape.type();
        return (type == FieldType.INTEGER ? "long" : type == FieldType.FLOAT ? "double" : type.spelling())
                + (shape.isList() ? "[]" : shape.awkward ? "{form:guarded}" : "");
    }

    @Override
    public void write(GraphSource.Element element) {
        List<@Nullable String> fields = new ArrayList<>();
        if (element.isNode()) {
            fields.add(Long.toString(element.id()));
        } else {
            fields.add(Long.toString(element.start()));
            fields.add(Long.toString(element.end()));
        }
        fields.add(labels.isEmpty() ? null : labels);
        table.columns().forEach((key, shape) -> {
            Object value = element.properties().get(key);
            fields.add(value == null ? null : field(value, shape));
        });
        csv.writeRecord(fields);
    }

    private static String field(Object value, ColumnShape shape) {
        if (isLiteral(shape)) {
            return Scalars.literal(value);
        } else if (value instanceof List<?> list) {
            return list.stream()
                    .map(element -> Scalars.text(Objects.requireNonNull(element)))
                    .collect(Collectors.joining(";"));
        }
        String text = Scalars.text(value);
        return shape.awkward && text.startsWith("'") ? "'" + text : shape.awkward ? Spreadsheets.asText(text) : text;
    }

    @Override
    public void close() throws IOException {
        csv.close();
    }
}
