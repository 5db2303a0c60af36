package dev.hypha.sql.catalog;

import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.ValueJson;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What changes seldom about a managed graph: its schema, and every type that each property has had. It is stored as a
 * JSON object of lists of rows.
 *
 * <pre>
 * indexes      [name, entity, label, keys]
 * constraints  [name, kind, entity, label, keys, type or null]
 * tables       [name, entity, [[field, declared, type]], primary key, [[from, to]]]
 * types        [entity, label, key, type]
 * </pre>
 *
 * @param version never 0. It is random, so that a shape which was rolled back is not taken for a later one
 */
public record GraphShape(long version, Schema schema, Map<ManagedGraph.Property, SqlType> types) {
    public static GraphShape of(Schema schema, Map<ManagedGraph.Property, SqlType> types) {
        UUID random = UUID.randomUUID();
        return new GraphShape(
                (random.getMostSignificantBits() ^ random.getLeastSignificantBits()) | 1,
                schema,
                Collections.unmodifiableMap(new LinkedHashMap<>(types)));
    }

    String toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put(
                "indexes",
                rows(schema.indexes(), i -> List.of(i.name(), i.entity().name(), i.label(), i.keys())));
        json.put("constraints", rows(schema.constraints(), GraphShape::row));
        json.put("tables", rows(schema.tables(), GraphShape::row));
        json.put("types", rows(types.entrySet(), entry -> {
            ManagedGraph.Property property = entry.getKey();
            return List.of(
                    property.entity().name(),
                    property.label(),
                    property.key(),
                    entry.getValue().toString());
        }));
        return ValueJson.write(json);
    }

    private static List<?> row(ConstraintDefinition rule) {
        CypherType type = rule.type();
        return Arrays.<@Nullable Object>asList(
                rule.name(),
                rule.kind().name(),
                rule.entity().name(),
                rule.label(),
                rule.keys(),
                type == null ? null : type.toString());
    }

    private static List<?> row(TableDefinition table) {
        return List.of(
                table.name(),
                table.entity().name(),
                rows(
                        table.fields(),
                        field -> List.of(
                                field.name(), field.declared(), field.type().toString())),
                table.primaryKey(),
                rows(table.ends(), ends -> List.of(ends.from(), ends.to())));
    }

    private static <T> List<List<?>> rows(Collection<T> items, Function<T, List<?>> row) {
        return items.stream().map(row).toList();
    }

    static GraphShape read(long version, String text) {
        Map<?, ?> json = (Map<?, ?>) Objects.requireNonNull(ValueJson.read(text));
        Map<ManagedGraph.Property, SqlType> types = new LinkedHashMap<>();
        for (Cells row : each(json.get("types"), Function.identity())) {
            types.put(new ManagedGraph.Property(row.entity(0), row.text(1), row.text(2)), SqlType.parse(row.text(3)));
        }
        Schema schema = new Schema(
                each(
                        json.get("indexes"),
                        row -> new IndexDefinition(row.text(0), row.entity(1), row.text(2), row.texts(3))),
                each(json.get("constraints"), GraphShape::constraint),
                each(json.get("tables"), GraphShape::table));
        return new GraphShape(version, schema, Collections.unmodifiableMap(types));
    }

    private static ConstraintDefinition constraint(Cells row) {
        return new ConstraintDefinition(
                row.text(0),
                ConstraintDefinition.Kind.valueOf(row.text(1)),
                row.entity(2),
                row.text(3),
                row.texts(4),
                row.values.get(5) == null ? null : CypherType.parse(row.text(5)));
    }

    private static TableDefinition table(Cells row) {
        return new TableDefinition(
                row.text(0),
                row.entity(1),
                each(
                        row.values.get(2),
                        field -> new TableDefinition.Field(
                                field.text(0), field.text(1), CypherType.parse(field.text(2)))),
                row.texts(3),
                each(row.values.get(4), ends -> new TableDefinition.Ends(ends.text(0), ends.text(1))));
    }

    private static <T> List<T> each(@Nullable Object rows, Function<Cells, T> reader) {
        return ((List<?>) Objects.requireNonNull(rows))
                .stream().map(row -> reader.apply(new Cells((List<?>) row))).toList();
    }

    private record Cells(List<?> values) {
        String text(int index) {
            return (String) values.get(index);
        }

        Entity entity(int index) {
            return Entity.valueOf(text(index));
        }

        List<String> texts(int index) {
            return ((List<?>) values.get(index))
                    .stream().map(String.class::cast).toList();
        }
    }
}
