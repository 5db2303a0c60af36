package dev.hypha.core.load;

import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.ValueText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ObjLongConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A table of JSON objects or Parquet rows. A column with a role, or with a type that the user gives, is read from its
 * text as in CSV. The others keep their names and values.
 */
final class RecordTable implements Table, RowSource {
    private final Document.Records records;
    private final SourceFile file;
    private final long size;
    private final ImportRequest request;
    private final Map<String, Set<ValueKind>> kinds = new LinkedHashMap<>();
    private final Set<String> notWhole = new HashSet<>();
    private final List<Field> fields = new ArrayList<>();

    RecordTable(Document.Records records, SourceFile file, long size, ImportRequest request) {
        this.records = records;
        this.file = file;
        this.size = size;
        this.request = request;
        forEach((values, _) -> values.forEach(this::note), (_, _) -> {});
    }

    private void note(String key, @Nullable Object value) {
        Set<ValueKind> seen = kinds.computeIfAbsent(key, _ -> EnumSet.noneOf(ValueKind.class));
        if (value != null) {
            seen.add(ValueKind.of(value));
            if (!(value instanceof Long)
                    && !(value instanceof Double && text(value).endsWith(".0"))) {
                notWhole.add(key);
            }
        }
    }

    private void forEach(ObjLongConsumer<Map<String, @Nullable Object>> action, BiConsumer<BadRow, String> faults) {
        try {
            records.read(new Document.Rows() {
                @Override
                public void row(long place, Map<String, @Nullable Object> values) {
                    action.accept(values, place);
                }

                @Override
                public void reject(long place, String problem, String text) {
                    faults.accept(new BadRow(place, problem), text);
                }
            });
        } catch (IOException e) {
            throw file.unreadable(e);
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
    public String unit() {
        return records.unit();
    }

    @Override
    public List<String> headings() {
        return List.copyOf(kinds.keySet());
    }

    @Override
    public boolean isUnique(int column) {
        String heading = headings().get(column);
        Set<String> seen = new HashSet<>(Set.of(""));
        boolean[] unique = {true};
        forEach((values, _) -> unique[0] = unique[0] && seen.add(text(values.get(heading))), (_, _) -> {});
        return unique[0];
    }

    @Override
    public Typed survey(List<Column> columns) {
        List<String> notes = new ArrayList<>();
        int position = 0;
        for (Map.Entry<String, Set<ValueKind>> entry : kinds.entrySet()) {
            Column column = columns.get(position++);
            if (column.role() == Field.Role.PROPERTY && column.type().isEmpty()) {
                notes.add(ValueText.name(entry.getKey()) + ": " + describe(entry.getValue()));
                continue;
            }
            Field field = Field.property(fields.size(), entry.getKey(), entry.getKey())
                    .withType(notWhole.contains(entry.getKey()) ? FieldType.STRING : FieldType.INTEGER)
                    .withNotation(request.notation())
                    .as(column);
            fields.add(field);
            if (column.role().isKept()) {
                notes.add(field.describe(""));
            }
        }
        return new Typed(this, fields, notes);
    }

    private static String describe(Set<ValueKind> seen) {
        return seen.isEmpty()
                ? "no values"
                : seen.stream()
                        .map(kind -> kind.spelling().toLowerCase(Locale.ROOT))
                        .collect(Collectors.joining(" or "));
    }

    @Override
    public void read(RowPass pass) {
        InputRow row = new InputRow();
        forEach(
                (values, place) -> {
                    row.begin(place);
                    for (Field field : fields) {
                        row.add(text(values.remove(field.heading())));
                    }
                    Map<String, Object> properties = new LinkedHashMap<>();
                    values.forEach((key, value) -> {
                        if (value != null && !request.nulls.contains(value)) {
                            properties.put(key, value);
                        }
                    });
                    row.values = properties;
                    pass.accept(row, 0);
                },
                pass::reject);
    }

    private String text(@Nullable Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(this::text).collect(Collectors.joining(String.valueOf(request.arraySeparator)));
        }
        return value == null || request.nulls.contains(value) ? "" : ValueText.format(value);
    }
}
