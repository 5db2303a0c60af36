package dev.hypha.core.load;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A CSV file without id columns. Its types are inferred, unless its header gives any. */
final class CsvTable implements Table {
    private final CsvFile file;
    private final ImportRequest request;

    /** Before roles and inferred types. */
    private final List<Field> fields = new ArrayList<>();

    CsvTable(CsvFile file, ImportRequest request) {
        this.file = file;
        this.request = request;
        if (!file.plain) {
            fields.addAll(file.declaredFields());
            return;
        }
        if (request.headerLine == 0 && file.headings.stream().allMatch(CsvLayout::isNumber)) {
            throw file.headerError("this is all numbers, so it looks like data. Put a header above it that names the"
                    + " columns, or give --header-line if it is the header");
        }
        nameProperties(List.of());
    }

    /** A heading stays as it is if the database spells the property so, or if only its spelling tells it from another. */
    @Override
    public void nameProperties(List<String> known) {
        if (!file.plain) {
            return;
        }
        List<String> names = file.headings.stream().map(Headings::propertyName).toList();
        fields.clear();
        for (String heading : file.headings) {
            String name = names.get(fields.size());
            boolean stays = request.keepsHeadings
                    || (known.contains(heading) && !known.contains(name))
                    || Collections.frequency(names, name) > 1;
            fields.add(Field.property(fields.size(), heading, stays ? heading : name));
        }
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public List<String> headings() {
        return file.plain ? file.headings : fields.stream().map(Field::key).toList();
    }

    /** A row that does not fit the header is left for the import itself to report. */
    private void forEachGoodRow(Consumer<InputRow> action) {
        file.read((row, _) -> action.accept(row), (_, _) -> {});
    }

    @Override
    public boolean isUnique(int column) {
        Set<String> values = new HashSet<>(Set.of(""));
        boolean[] unique = {true};
        forEachGoodRow(row -> unique[0] = unique[0] && values.add(row.text(column)));
        return unique[0];
    }

    @Override
    public Typed survey(List<Column> columns) {
        int[] open = fields.stream()
                .mapToInt(Field::position)
                .filter(i -> file.plain
                        && columns.get(i).type().isEmpty()
                        && columns.get(i).role().isKept())
                .toArray();
        ColumnSurvey[] surveys =
                Stream.generate(ColumnSurvey::new).limit(fields.size()).toArray(ColumnSurvey[]::new);
        if (open.length > 0) {
            forEachGoodRow(row -> {
                for (int position : open) {
                    surveys[position].add(row, position);
                }
            });
        }
        Notation settled = new Notation(
                request.decimalMark != null ? request.decimalMark : agreed(surveys, ColumnSurvey::provenMark),
                request.dateOrder != null ? request.dateOrder : agreed(surveys, ColumnSurvey::provenOrder));
        List<Field> typed = new ArrayList<>();
        List<String> notes = new ArrayList<>();
        for (Field field : fields) {
            Column column = columns.get(field.position());
            Field chosen = field.key().isEmpty() ? field : field.as(column);
            String remark = "";
            if (Arrays.binarySearch(open, field.position()) >= 0) {
                ColumnSurvey.Choice choice = choose(chosen, surveys[field.position()], settled);
                chosen = chosen.withType(choice.type()).withNotation(choice.notation());
                remark = choice.remark();
            } else {
                chosen = chosen.withNotation(settled);
            }
            typed.add(chosen);
            if (!chosen.key().isEmpty()) {
                notes.add(chosen.describe(remark));
            }
        }
        file.requireDistinctKeys(typed);
        String renamed = typed.stream()
                .filter(field ->
                        file.plain && !field.key().isEmpty() && !field.key().equals(field.heading()))
                .map(field -> "'" + field.heading() + "'")
                .collect(Collectors.joining(", "));
        if (!renamed.isEmpty()) {
            notes.add("(respelled from " + renamed + ", which --keep-headers prevents)");
        }
        return new Typed(file, typed, notes);
    }

    private ColumnSurvey.Choice choose(Field field, ColumnSurvey survey, Notation settled) {
        if (field.role() == Field.Role.ID) {
            return survey.chooseForKey();
        }
        try {
            return survey.choose(field.heading(), settled, file.separator() == ';');
        } catch (BadRow ambiguous) {
            throw RowPass.error(file, ambiguous);
        }
    }

    /** What the columns prove, if some do and none differs. */
    private static <T> @Nullable T agreed(ColumnSurvey[] surveys, Function<ColumnSurvey, @Nullable T> proof) {
        Set<T> proven = new HashSet<>();
        for (ColumnSurvey survey : surveys) {
            T value = proof.apply(survey);
            if (value != null) {
                proven.add(value);
            }
        }
        return proven.size() == 1 ? proven.iterator().next() : null;
    }
}
