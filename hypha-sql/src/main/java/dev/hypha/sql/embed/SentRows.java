package dev.hypha.sql.embed;

import dev.hypha.GraphPath;
import dev.hypha.Hypha;
import dev.hypha.Node;
import dev.hypha.Relationship;
import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.graph.SqlBackend;
import dev.hypha.sql.mapped.MappedBackend;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.ValueJson;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Sends the rows that the executor has found to the database, as a JSON array of arrays, in the forms that a translation gives. */
final class SentRows {
    private final Product product;
    private final SqlBackend graph;
    private final ColumnList columns;

    SentRows(Product product, SqlBackend graph, ColumnList columns) {
        this.product = product;
        this.graph = graph;
        this.columns = columns;
    }

    Subquery of(Result result, boolean inline) {
        List<String> names = result.isExplanation() ? List.of("plan") : result.columns();
        columns.requireCount(names);
        Stream<List<?>> rows = result.isExplanation()
                ? result.plan().orElseThrow().lines().map(List::of)
                : result.stream().map(Row::values);
        List<SqlType> types = new ArrayList<>(Collections.nCopies(names.size(), Basic.NULL));
        String json = rows.map(row -> write(row, types)).collect(Collectors.joining(",", "[", "]"));
        List<String> values = IntStream.range(0, names.size())
                .mapToObj(i -> read(i, types.get(i)))
                .toList();
        String source = inline ? product.literal(json) : "?";
        return new Subquery(
                "SELECT " + columns.select(names, values, types) + " FROM "
                        + switch (product) {
                            case SQLITE -> "json_each(" + source + ") AS q";
                            case POSTGRESQL -> "jsonb_array_elements(" + source + "::jsonb) AS q(value)";
                            case DUCKDB, SPARK -> "unnest(json_extract(" + source + "::JSON, '$[*]')) AS q(value)";
                        },
                inline ? List.of() : List.of(json));
    }

    private String read(int column, SqlType type) {
        String text = "(q.value ->> " + column + ")";
        if (product == Product.SQLITE) {
            return text;
        }
        return text
                + switch (type) {
                    case Basic.BOOLEAN -> "::boolean";
                    case Basic.INTEGER -> "::bigint";
                    case Basic.FLOAT -> "::float8";
                    case Basic.NUMBER -> product == Product.POSTGRESQL ? "::numeric" : "::float8";
                    default -> !ColumnList.isJson(type) ? "" : product == Product.POSTGRESQL ? "::jsonb" : "::JSON";
                };
    }

    /** Writes one row, and widens the columns' types to hold it. */
    private String write(List<?> row, List<SqlType> types) {
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < row.size(); i++) {
            Object value = row.get(i);
            SqlType type = typeOf(value);
            types.set(i, types.get(i).or(columns.wantsJson(i) && value != null ? Basic.STRING : type));
            if (ColumnList.isJson(type) || (columns.wantsJson(i) && value != null)) {
                cells.add(ValueJson.write(ColumnList.isJson(type) ? plain(value) : scalar(value)));
            } else {
                cells.add(scalar(value));
            }
        }
        return ValueJson.write(cells);
    }

    private static @Nullable Object scalar(@Nullable Object value) {
        return switch (value) {
            case null -> null;
            case Long _, Boolean _, String _ -> value;
            // Adding zero turns a negative zero, which JSON may lose, into a plain one.
            case Double real when Double.isFinite(real) -> real + 0.0;
            default -> Hypha.format(value);
        };
    }

    private static SqlType typeOf(@Nullable Object value) {
        return switch (value) {
            case Node _ -> Basic.NODE;
            case Relationship _ -> Basic.RELATIONSHIP;
            case GraphPath _ -> Basic.PATH;
            case List<?> _ -> new SqlType.ListOf(Basic.ANY, true);
            case Map<?, ?> _ -> new SqlType.MapOf(Map.of());
            case Double _ -> Basic.FLOAT;
            case null, default -> SqlType.of(value);
        };
    }

    /** A value with maps in place of its nodes, relationships and paths. */
    private @Nullable Object plain(@Nullable Object value) {
        Map<String, @Nullable Object> fields = new LinkedHashMap<>();
        switch (value) {
            case Node node -> {
                fields.put("id", id(Entity.NODE, node.id()));
                fields.put("label", node.labels().isEmpty() ? "" : node.labels().getFirst());
                fields.put("labels", node.labels());
                fields.put("properties", node.properties());
            }
            case Relationship relationship -> {
                fields.put("id", id(Entity.RELATIONSHIP, relationship.id()));
                fields.put("label", relationship.type());
                fields.put("start_id", id(Entity.NODE, relationship.startId()));
                fields.put("end_id", id(Entity.NODE, relationship.endId()));
                fields.put("properties", relationship.properties());
            }
            case GraphPath path -> {
                fields.put("nodes", plain(path.nodes()));
                fields.put("relationships", plain(path.relationships()));
            }
            case Map<?, ?> map -> map.forEach((key, entry) -> fields.put(String.valueOf(key), plain(entry)));
            case List<?> list -> {
                List<@Nullable Object> elements = new ArrayList<>();
                list.forEach(element -> elements.add(plain(element)));
                return elements;
            }
            case null, default -> {
                return value;
            }
        }
        return fields;
    }

    private Object id(Entity entity, long id) {
        String token =
                graph instanceof MappedBackend mapped ? mapped.ids(entity).tokenOf((int) id) : null;
        return token == null ? id : token;
    }
}
