package dev.hypha.sql.mapping;

import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.text.Token;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's tables. An unqualified name is looked for along the search path. */
final class PostgresqlTables extends LiveTables {
    private static final String TABLES = """
            SELECT c.relname, c.oid, n.nspname, c.relkind IN ('r', 'm') AND NOT c.relhassubclass
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p', 'v', 'm', 'f') AND lower(c.relname) = lower(?)
              AND CASE ? WHEN '' THEN pg_table_is_visible(c.oid) ELSE lower(n.nspname) = lower(?) END
            ORDER BY n.nspname = ?""";

    /** A domain has the type that it is based on. */
    private static final String COLUMNS = """
            SELECT a.attname,
              CASE t.typtype WHEN 'd' THEN format_type(t.typbasetype, t.typtypmod) ELSE format_type(t.oid, a.atttypmod) END,
              NOT a.attnotnull, NOT coalesce(l.collisdeterministic, true)
            FROM pg_attribute a JOIN pg_type t ON t.oid = a.atttypid LEFT JOIN pg_collation l ON l.oid = a.attcollation
            WHERE a.attrelid = ? AND a.attnum > 0 AND NOT a.attisdropped
            ORDER BY a.attnum""";

    /** Row security may hide the row that a foreign key vouches for, and a deferred check may not have run yet. */
    private static final String KEYS = """
            SELECT k.oid, a.attname, t.oid, b.attname, k.convalidated AND NOT k.condeferrable AND NOT t.relrowsecurity
            FROM pg_constraint k CROSS JOIN unnest(k.conkey, k.confkey) WITH ORDINALITY AS c(own, other, place)
              JOIN pg_attribute a ON a.attrelid = k.conrelid AND a.attnum = c.own
              LEFT JOIN pg_attribute b ON b.attrelid = k.confrelid AND b.attnum = c.other
              LEFT JOIN pg_class t ON t.oid = k.confrelid
            WHERE k.conrelid = ? AND k.contype IN ('p', 'f')
            ORDER BY k.oid, c.place""";

    private record Found(long oid, String schema, boolean hasRowIds) {}

    PostgresqlTables(SqlTransaction sql) {
        super(sql);
    }

    @Override
    public List<String> names() {
        return texts(
                "SELECT c.relname FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace"
                        + " WHERE n.nspname = current_schema() AND c.relkind IN ('r', 'p') AND NOT c.relispartition ORDER BY 1");
    }

    @Override
    public @Nullable TableInfo describe(List<Token> name) {
        String schema = schemaOf(name);
        Map<String, Found> found = new HashMap<>();
        sql.forEach(
                TABLES,
                List.of(name.getLast().value(), schema, schema, schema),
                row -> found.put(row.getString(1), new Found(row.getLong(2), row.getString(3), row.getBoolean(4))));
        String picked = Tables.pick(name.getLast(), found.keySet());
        if (picked == null) {
            return null;
        }
        Found table = Objects.requireNonNull(found.get(picked));
        List<KeyColumn> keys = sql.list(KEYS, List.of(table.oid), KeyColumn::read);
        return new TableInfo(
                Long.toString(table.oid),
                (schema.isEmpty() ? "" : product().quote(table.schema) + ".")
                        + product().quote(picked),
                sql.list(
                        COLUMNS,
                        List.of(table.oid),
                        row -> ColumnTypes.field(
                                product(), row.getString(1), row.getString(2), row.getBoolean(3), row.getBoolean(4))),
                primaryKey(keys),
                foreignKeys(keys),
                table.hasRowIds ? ColumnTypes.rowId(product()) : null);
    }
}
