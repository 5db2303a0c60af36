package dev.hypha.sql.mapping;

import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.text.Token;
import java.util.List;
import java.util.Locale;

/** Spark's tables and views, which have no keys. */
final class SparkTables extends LiveTables {
    SparkTables(SqlTransaction sql) {
        super(sql);
    }

    @Override
    public List<String> names() {
        return sql.list("SHOW TABLES", List.of(), row -> row.getString(2)).stream()
                .sorted()
                .toList();
    }

    /** For a table that does not exist, Spark's own failure names it. */
    @Override
    public TableInfo describe(List<Token> name) {
        String source = quoted(name);
        List<TableInfo.Field> fields = sql.list(
                "DESCRIBE QUERY SELECT * FROM " + source,
                List.of(),
                row -> ColumnTypes.field(product(), row.getString(1), row.getString(2), true, false));
        return new TableInfo(source.toLowerCase(Locale.ROOT), source, fields, List.of(), List.of(), null);
    }
}
