package dev.hypha.sql.mapping;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.text.Token;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Spark's tables and views, which have no keys. */
final class SparkTables extends LiveTables {
    /** The SQLSTATE of TABLE_OR_VIEW_NOT_FOUND. */
    private static final String NOT_FOUND = "42P01";

    SparkTables(SqlTransaction sql) {
        super(sql);
    }

    @Override
    public List<String> names() {
        return sql.list("SHOW TABLES", List.of(), row -> row.getString(2)).stream()
                .sorted()
                .toList();
    }

    @Override
    public @Nullable TableInfo describe(List<Token> name) {
        String source = quoted(name);
        try {
            List<TableInfo.Field> fields = sql.list(
                    "DESCRIBE QUERY SELECT * FROM " + source,
                    List.of(),
                    row -> ColumnTypes.field(product(), row.getString(1), row.getString(2), true, false));
            return new TableInfo(source.toLowerCase(Locale.ROOT), source, fields, List.of(), List.of(), null);
        } catch (CypherException e) {
            if (String.valueOf(e.getMessage()).contains(NOT_FOUND)) {
                return null;
            }
            throw e;
        }
    }
}
