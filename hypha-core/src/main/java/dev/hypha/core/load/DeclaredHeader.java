package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Understands a header that says what its columns are for, in the style of neo4j-admin or Neptune. */
final class DeclaredHeader {
    private DeclaredHeader() {}

    static Input read(CsvFile file, ImportRequest.Source source) {
        List<Field> parsed = file.declaredFields();
        Entity entity = entityOf(file, parsed, source.entity());
        boolean neptune = parsed.stream().anyMatch(field -> field.heading().startsWith("~"));
        List<Field> fields = parsed.stream()
                .map(field -> adapt(entity, neptune ? field.withEscapes() : field))
                .toList();
        Input input = new Input(file, entity, source.labels(), fields, false);
        check(file, input);
        return source.labels().isEmpty()
                ? new Input(file, entity, impliedLabels(file, input, source), fields, false)
                : input;
    }

    private static Entity entityOf(CsvFile file, List<Field> fields, @Nullable Entity declared) {
        Set<Field.Role> roles = fields.stream().map(Field::role).collect(Collectors.toSet());
        boolean start = roles.contains(Field.Role.START_ID);
        boolean end = roles.contains(Field.Role.END_ID);
        if (!start && !end && declared != Entity.RELATIONSHIP) {
            return Entity.NODE;
        } else if (declared == Entity.NODE) {
            throw file.headerError("this was given as a file of nodes, but its header is that of relationships");
        } else if (!start || !end) {
            throw file.headerError("a header of relationships needs :START_ID and :END_ID columns, or ~from and ~to");
        }
        return Entity.RELATIONSHIP;
    }

    /** In a file of relationships, Neptune's label is the type and its id is just a property. */
    private static Field adapt(Entity entity, Field field) {
        if (entity == Entity.NODE) {
            return field;
        }
        return switch (field.role()) {
            case LABEL -> field.withRole(Field.Role.TYPE);
            case ID -> field.withRole(Field.Role.PROPERTY);
            default -> field;
        };
    }

    private static void check(CsvFile file, Input input) {
        for (Field.Role role : List.of(Field.Role.ID, Field.Role.START_ID, Field.Role.END_ID, Field.Role.TYPE)) {
            if (input.fields(role).size() > 1) {
                throw file.headerError("the header has more than one :" + role + " column");
            }
        }
        if (input.entity() == Entity.NODE && input.field(Field.Role.TYPE) != null) {
            throw file.headerError("a :TYPE column belongs in a file of relationships; nodes have :LABEL");
        }
        file.requireDistinctKeys(input.fields());
    }

    private static List<String> impliedLabels(CsvFile file, Input input, ImportRequest.Source source) {
        if (input.field(Field.Role.LABEL) != null
                || input.field(Field.Role.TYPE) != null
                || source.entity() == Entity.NODE) {
            return List.of();
        }
        Field id = input.field(Field.Role.ID);
        return List.of(id != null && !id.space().isEmpty() ? id.space() : file.file.stem());
    }
}
