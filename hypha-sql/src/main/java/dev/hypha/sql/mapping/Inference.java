package dev.hypha.sql.mapping;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.sql.mapping.TableInfo.ForeignKey;
import dev.hypha.sql.model.Product;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Writes a definition from primary and foreign keys. A table that only links two others is an edge table. Any other is
 * a vertex table, and each of its foreign keys is an edge.
 */
final class Inference {
    private static final Pattern ID_SUFFIX = Pattern.compile("(?<=.)(_(?i:id|key|code)|(?<=\\p{Ll})I[dD])$");

    private final Product product;
    private final Map<String, TableInfo> tables = new LinkedHashMap<>();

    /** The vertex tables' names, by their identity. */
    private final Map<String, String> nodes = new LinkedHashMap<>();

    private final Set<String> aliases = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);

    private Inference(Tables source, Set<String> ignored) {
        this.product = source.product();
        for (String name : source.names()) {
            TableInfo info = ignored.contains(name) ? null : source.describe(List.of(Tables.exactly(name)));
            if (info != null && isUsable(info, key(info)) && aliases.add(name)) {
                tables.put(name, info);
            }
        }
    }

    /** {@code ignored} names the tables that are Hypha's own. */
    static String definition(String graph, Tables source, Set<String> ignored) {
        return new Inference(source, ignored).write(graph);
    }

    private String write(String graph) {
        Map<String, List<ForeignKey>> keys = new HashMap<>();
        tables.forEach((name, info) -> keys.put(name, foreignKeys(info)));
        tables.forEach((name, info) -> {
            if (!isLink(info, keys.getOrDefault(name, List.of()))) {
                nodes.put(info.identity(), name);
            }
        });
        if (nodes.isEmpty()) {
            throw new CypherException(ErrorCode.INVALID_INPUT, "There is no table with a key to infer a graph from");
        }
        List<String> vertices = new ArrayList<>();
        List<String> edges = new ArrayList<>();
        tables.forEach((name, info) -> {
            List<ForeignKey> own = keys.getOrDefault(name, List.of());
            String key = " KEY " + list(key(info));
            if (nodes.containsKey(info.identity())) {
                vertices.add(name(name) + key);
                String source = key + " REFERENCES " + name(name) + " " + list(key(info));
                own.forEach(foreign -> edges.add(edge(
                        name(name) + " AS " + name(alias(name + "_" + role(foreign))) + key,
                        source,
                        end(foreign),
                        typeOf(role(foreign)) + " NO PROPERTIES")));
            } else {
                edges.add(edge(name(name) + key, end(own.getFirst()), end(own.getLast()), typeOf(name)));
            }
        });
        return "CREATE PROPERTY GRAPH " + name(graph) + section("VERTEX", vertices) + section("EDGE", edges);
    }

    private static List<String> key(TableInfo info) {
        TableInfo.Field rowId = info.rowId();
        return info.primaryKey().isEmpty() && rowId != null ? List.of(rowId.name()) : info.primaryKey();
    }

    private static boolean isUsable(TableInfo info, List<String> columns) {
        return !columns.isEmpty()
                && columns.stream()
                        .map(name -> info.field(Tables.exactly(name)))
                        .allMatch(field -> field != null && field.column() != null);
    }

    /** Those that lead to a table of the graph, in the order of their columns. */
    private List<ForeignKey> foreignKeys(TableInfo info) {
        return info.foreignKeys().stream()
                .filter(key -> isUsable(info, key.columns())
                        && tables.values().stream()
                                .anyMatch(other -> other.identity().equals(key.target())))
                .distinct()
                .sorted(Comparator.comparingInt(
                        key -> info.fieldNames().indexOf(key.columns().getFirst())))
                .toList();
    }

    /** Nothing refers to it, and its two foreign keys are either part of its key or all that it has beside its key. */
    private boolean isLink(TableInfo info, List<ForeignKey> keys) {
        List<String> linking =
                keys.stream().flatMap(key -> key.columns().stream()).toList();
        return keys.size() == 2
                && tables.values().stream()
                        .flatMap(other -> other.foreignKeys().stream())
                        .noneMatch(key -> key.target().equals(info.identity()))
                && (info.primaryKey().isEmpty()
                        || info.primaryKey().containsAll(linking)
                        || info.fieldNames().stream()
                                .allMatch(name -> linking.contains(name)
                                        || info.primaryKey().contains(name)));
    }

    /** What a foreign key is to its table: {@code manager} for {@code manager_id}. */
    private String role(ForeignKey key) {
        String column = key.columns().getFirst();
        return key.columns().size() > 1 || column.equalsIgnoreCase("id")
                ? nodes.getOrDefault(key.target(), column)
                : ID_SUFFIX.matcher(column).replaceFirst("");
    }

    private String end(ForeignKey key) {
        return " KEY " + list(key.columns()) + " REFERENCES " + name(nodes.getOrDefault(key.target(), ""))
                + (key.referenced().isEmpty() ? "" : " " + list(key.referenced()));
    }

    private static String edge(String table, String source, String destination, String label) {
        return table + "\n      SOURCE" + source + "\n      DESTINATION" + destination + "\n      LABEL " + label;
    }

    private static String typeOf(String name) {
        return quotedUnless(
                "[A-Z_][A-Z\\d_]*",
                name.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", "_").toUpperCase(Locale.ROOT));
    }

    private String alias(String wanted) {
        String alias = wanted;
        for (int number = 2; !aliases.add(alias); number++) {
            alias = wanted + "_" + number;
        }
        return alias;
    }

    private static String section(String kind, List<String> items) {
        return items.isEmpty() ? "" : "\n  " + kind + " TABLES (\n    " + String.join(",\n    ", items) + ")";
    }

    private String list(List<String> names) {
        return names.stream().map(this::name).collect(Collectors.joining(", ", "(", ")"));
    }

    private String name(String name) {
        return quotedUnless(product == Product.POSTGRESQL ? "[a-z_][a-z\\d_]*" : "[A-Za-z_]\\w*", name);
    }

    private static String quotedUnless(String plain, String name) {
        return name.matches(plain) ? name : Product.POSTGRESQL.quote(name);
    }
}
