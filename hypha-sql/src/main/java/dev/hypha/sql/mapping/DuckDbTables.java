package dev.hypha.sql.mapping;

import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.text.Token;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** DuckDB's tables and views. */
final class DuckDbTables extends LiveTables {
    /** A name's one qualifier may be a schema or an attached database. */
    private static final String TABLES = """
            SELECT lower(table_catalog || '.' || table_schema || '.' || table_name), table_type <> 'VIEW'
            FROM information_schema.tables
            WHERE lower(table_name) = lower($1) AND CASE $2
              WHEN '' THEN table_catalog IN ('temp', current_database()) AND table_schema IN ('main', current_schema())
              ELSE lower($2) IN (lower(table_schema), lower(table_catalog), lower(table_catalog || '.' || table_schema)) END
            ORDER BY table_catalog <> 'temp', table_catalog <> current_database(), table_schema <> current_schema()""";

    private static final String KEYS = """
            SELECT constraint_index, unnest(constraint_column_names),
              lower(database_name || '.' || schema_name || '.' || referenced_table), unnest(referenced_column_names), true
            FROM duckdb_constraints()
            WHERE lower(database_name || '.' || schema_name || '.' || table_name) = ?
              AND constraint_type IN ('PRIMARY KEY', 'FOREIGN KEY')""";

    private record Found(String identity, boolean hasRowIds) {}

    private record Declared(String name, String type, boolean nullable) {}

    DuckDbTables(SqlTransaction sql) {
        super(sql);
    }

    @Override
    public List<String> names() {
        return texts("SELECT table_name FROM duckdb_tables()"
                + " WHERE database_name = current_database() AND schema_name = current_schema() ORDER BY 1");
    }

    @Override
    public @Nullable TableInfo describe(List<Token> name) {
        String qualifier =
                name.stream().limit(name.size() - 1L).map(Token::value).collect(Collectors.joining("."));
        List<Found> found = sql.list(
                TABLES,
                List.of(name.getLast().value(), qualifier),
                row -> new Found(row.getString(1), row.getBoolean(2)));
        if (found.isEmpty()) {
            return null;
        }
        Found table = found.getFirst();
        String source = quoted(name);
        List<Declared> columns = sql.list(
                "DESCRIBE " + source,
                List.of(),
                row -> new Declared(
                        row.getString(1), row.getString(2), !row.getString(3).equals("NO")));
        List<KeyColumn> keys = sql.list(KEYS, List.of(table.identity), KeyColumn::read);
        return new TableInfo(
                table.identity,
                source,
                columns.stream()
                        .map(column -> ColumnTypes.field(
                                product(),
                                column.name,
                                column.type,
                                column.nullable,
                                column.type.equals("VARCHAR") && isCollated(source, column.name)))
                        .toList(),
                primaryKey(keys),
                foreignKeys(keys),
                table.hasRowIds ? ColumnTypes.rowId(product()) : null);
    }

    /** Whether a column takes some different strings for equal. A union has the collation of its parts. */
    private boolean isCollated(String source, String column) {
        String none = "SELECT " + product().quote(column) + " AS v FROM " + source + " WHERE false";
        return sql.number(
                        "SELECT count(*) FROM (" + none + " UNION ALL SELECT 'a') WHERE v = 'A' OR v = chr(225)",
                        List.of())
                > 0;
    }
}
