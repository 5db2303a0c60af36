package dev.hypha.sql.model;

import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.stream.Collectors;

/**
 * The SQL that reads a managed graph's rows. A database uses an index on an expression only for a query that spells it
 * the same way, so both are made here. {@code row} is a table's alias with its dot, or empty.
 */
public final class ManagedSql {
    private ManagedSql() {}

    public static String hasLabel(Product product, Entity entity, String row, String label) {
        if (entity == Entity.RELATIONSHIP) {
            return row + "type = " + product.literal(label);
        }
        return product == Product.SQLITE
                ? "instr(" + row + "labels, " + product.literal(ValueJson.name(label)) + ") > 0"
                : row + "labels @> ARRAY[" + product.literal(label) + "]";
    }

    /** What follows {@code ->} to read a key of a JSON object. */
    public static String path(Product product, String key) {
        return product.literal(
                product != Product.SQLITE ? key : "$." + (key.matches("[A-Za-z_]\\w*") ? key : ValueJson.name(key)));
    }

    /**
     * What an index holds for a key. In PostgreSQL it is the jsonb. In SQLite it is the number or string itself, 1 or 0
     * for a boolean, and the JSON text of anything else.
     */
    public static String indexed(Product product, String row, String key) {
        return "(" + row + "properties" + (product == Product.SQLITE ? " ->> " : " -> ") + path(product, key) + ")";
    }

    /** What PostgreSQL's second index on a single key holds, since jsonb does not sort strings by code point. */
    public static String indexedText(String row, String key) {
        return "(" + row + "properties ->> " + path(Product.POSTGRESQL, key) + ") COLLATE \"C\"";
    }

    /** The rows that are in that second index, beside having the label. */
    public static String isText(String row, String key) {
        return "jsonb_typeof" + indexed(Product.POSTGRESQL, row, key) + " = 'string'";
    }

    /** * The statements that make an index. A second index, if there is one, has the name with {@code _text} after it.
     * PostgreSQL keeps no statistics for a partial index, and would expect one row in 200 to match, so it is asked for some.
     */
    public static List<String> createIndex(Product product, ManagedGraph graph, IndexDefinition index, String name) {
        String on = " ON " + product.quote(graph.table(index.entity())) + " (";
        String where = ") WHERE " + hasLabel(product, index.entity(), "", index.label());
        String keys =
                index.keys().stream().map(key -> indexed(product, "", key)).collect(Collectors.joining(", "));
        String first = "CREATE INDEX " + product.quote(name) + on + keys + where;
        String key = index.keys().getFirst();
        if (product == Product.SQLITE) {
            return List.of(first);
        }
        String statistics = "CREATE STATISTICS " + product.quote(name) + " ON " + indexed(product, "", key) + " FROM "
                + product.quote(graph.table(index.entity()));
        String text = "CREATE INDEX " + product.quote(name + "_text") + on + indexedText("", key) + where + " AND "
                + isText("", key);
        return index.keys().size() > 1 ? List.of(first, statistics) : List.of(first, text, statistics);
    }
}
