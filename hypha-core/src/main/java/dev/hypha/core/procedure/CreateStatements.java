package dev.hypha.core.procedure;

import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.SearchIndexDefinition;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** The Cypher that would create an index, a constraint or a table again. */
final class CreateStatements {
    private CreateStatements() {}

    static String of(IndexDefinition index) {
        return "CREATE RANGE INDEX " + ValueText.name(index.name()) + " FOR "
                + pattern(index.entity(), List.of(index.label())) + " ON " + properties(index.keys());
    }

    static String of(SearchIndexDefinition index) {
        String keys = properties(index.keys());
        return "CREATE " + index.method().type() + " INDEX " + ValueText.name(index.name()) + " FOR "
                + pattern(index.entity(), index.labels())
                + (index.method() instanceof SearchIndexDefinition.FullText
                        ? " ON EACH [" + keys.substring(1, keys.length() - 1) + "]"
                        : " ON " + keys)
                + " OPTIONS " + ValueText.literal(IndexOptions.write(index.method()), Integer.MAX_VALUE);
    }

    static String of(ConstraintDefinition constraint) {
        return "CREATE CONSTRAINT " + ValueText.name(constraint.name()) + " FOR "
                + pattern(constraint.entity(), List.of(constraint.label()))
                + " REQUIRE " + properties(constraint.keys())
                + switch (constraint.kind()) {
                    case UNIQUE -> " IS UNIQUE";
                    case NOT_NULL -> " IS NOT NULL";
                    case KEY -> " IS " + constraint.entity() + " KEY";
                    case TYPE -> " IS :: " + constraint.type();
                };
    }

    static String of(TableDefinition table) {
        List<String> entries = new ArrayList<>();
        table.ends()
                .forEach(ends ->
                        entries.add("FROM " + ValueText.name(ends.from()) + " TO " + ValueText.name(ends.to())));
        table.fields().forEach(field -> entries.add(ValueText.name(field.name()) + " " + field.declared()));
        if (!table.primaryKey().isEmpty()) {
            entries.add(table.primaryKey().stream()
                    .map(ValueText::name)
                    .collect(Collectors.joining(", ", "PRIMARY KEY (", ")")));
        }
        return "CREATE " + (table.entity() == Entity.NODE ? "NODE" : "REL") + " TABLE " + ValueText.name(table.name())
                + "(" + String.join(", ", entries) + ")";
    }

    private static String pattern(Entity entity, List<String> labels) {
        String names = labels.stream().map(ValueText::name).collect(Collectors.joining("|"));
        return entity == Entity.NODE ? "(e:" + names + ")" : "()-[e:" + names + "]-()";
    }

    private static String properties(List<String> keys) {
        return keys.stream().map(key -> "e." + ValueText.name(key)).collect(Collectors.joining(", ", "(", ")"));
    }
}
