package dev.hypha.sql.mapping;

import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.text.Token;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tables of a database that is connected. Each reads its own catalog, which says more than JDBC's metadata. */
abstract sealed class LiveTables implements Tables permits SqliteTables, PostgresqlTables, DuckDbTables, SparkTables {
    final SqlTransaction sql;

    /** One column of a primary key, whose {@code target} is null, or of a foreign key. */
    record KeyColumn(
            String constraint,
            String column,
            @Nullable String target,
            @Nullable String referenced,
            boolean enforced) {
        /** From a row that has those five in order. */
        static KeyColumn read(ResultSet row) throws SQLException {
            return new KeyColumn(
                    row.getString(1), row.getString(2), row.getString(3), row.getString(4), row.getBoolean(5));
        }
    }

    LiveTables(SqlTransaction sql) {
        this.sql = sql;
    }

    static Tables of(SqlTransaction sql) {
        return switch (sql.product()) {
            case SQLITE -> new SqliteTables(sql);
            case POSTGRESQL -> new PostgresqlTables(sql);
            case DUCKDB -> new DuckDbTables(sql);
            case SPARK -> new SparkTables(sql);
        };
    }

    @Override
    public final Product product() {
        return sql.product();
    }

    final List<String> texts(String query, Object... values) {
        return sql.list(query, List.of(values), row -> row.getString(1));
    }

    final String quoted(List<Token> name) {
        return name.stream().map(part -> product().quote(part.value())).collect(Collectors.joining("."));
    }

    /** The schema that a name is qualified by, or the empty string. */
    static String schemaOf(List<Token> name) {
        return name.size() < 2 ? "" : name.get(name.size() - 2).value();
    }

    static List<String> primaryKey(List<KeyColumn> columns) {
        return columns.stream()
                .filter(column -> column.target == null)
                .map(KeyColumn::column)
                .toList();
    }

    static List<TableInfo.ForeignKey> foreignKeys(List<KeyColumn> columns) {
        Map<String, List<KeyColumn>> keys = columns.stream()
                .filter(column -> column.target != null)
                .collect(Collectors.groupingBy(KeyColumn::constraint, LinkedHashMap::new, Collectors.toList()));
        return keys.values().stream()
                .map(key -> new TableInfo.ForeignKey(
                        key.stream().map(KeyColumn::column).toList(),
                        Objects.requireNonNull(key.getFirst().target),
                        key.stream()
                                .map(KeyColumn::referenced)
                                .filter(Objects::nonNull)
                                .toList(),
                        key.getFirst().enforced))
                .toList();
    }
}
