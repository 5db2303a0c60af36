package dev.hypha.sql.model;

import dev.hypha.cypher.value.Entity;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A read-only graph over existing tables, with every name and type resolved.
 *
 * <p>A row is known by a token, {@code Person:17}: its element table's name, a colon, and its key as text. The parts of
 * a key of several columns are joined by commas, with a backslash before each comma or backslash in them.
 */
public record MappedGraph(String name, List<Table> nodes, List<Table> edges) implements GraphModel {
    /** Ids from here on are given out as rows are met. Those below are worked out from keys; see {@link #hasNumericIds}. */
    public static final int FIRST_ASSIGNED_ID = 1 << 30;

    /**
     * A node table or an edge table.
     *
     * @param name unique in the graph, and free of colons
     * @param source the table or view as SQL, quoted
     * @param labels exactly one for an edge table
     * @param start null for a node table
     */
    public record Table(
            String name,
            String source,
            List<Column> key,
            List<String> labels,
            Map<String, Column> properties,
            @Nullable End start,
            @Nullable End end) {}

    /**
     * One end of an edge.
     *
     * @param columns the edge table's columns
     * @param referenced the node table's columns that they equal: its key, or others that are unique
     * @param trusted whether a row whose columns are not null is sure to have its node, so that no join need check it
     */
    public record End(List<Column> columns, Table node, List<Column> referenced, boolean trusted) {}

    /**
     * A column, or a pseudo-column such as {@code rowid}.
     *
     * @param sql its name as SQL, quoted
     * @param type BOOLEAN, INTEGER, FLOAT, STRING, DATE, TIMESTAMP or INSTANT or, in SQLite, NUMBER or ANY
     * @param converted whether it needs a cast to be that type, as a decimal, a uuid or text with its own collation does
     * @param declared its type as the database's CAST spells it
     */
    public record Column(String sql, SqlType type, boolean converted, boolean nullable, String declared) {}

    public List<Table> tables(Entity entity) {
        return entity == Entity.NODE ? nodes : edges;
    }

    /** Whether every key is one integer. An id is then the key times the number of tables, plus the table's position. */
    public boolean hasNumericIds(Entity entity) {
        return tables(entity).stream()
                .allMatch(table ->
                        table.key().size() == 1 && table.key().getFirst().type() == SqlType.Basic.INTEGER);
    }
}
