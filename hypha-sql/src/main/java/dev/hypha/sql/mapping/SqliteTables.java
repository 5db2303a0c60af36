package dev.hypha.sql.mapping;

import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.text.Token;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** SQLite's tables. It checks foreign keys only on the connections that ask it to, so none is taken as enforced. */
final class SqliteTables extends LiveTables {
    /** The values that are looked at to see whether a column has the type that it was declared with. */
    private static final int SAMPLE = 1000;

    private record Found(String schema, String name, boolean hasRowIds) {}

    private record Declared(String name, String type, boolean required, int keyPosition) {}

    SqliteTables(SqlTransaction sql) {
        super(sql);
    }

    @Override
    public List<String> names() {
        return texts("SELECT name FROM pragma_table_list WHERE schema = 'main' AND type = 'table'"
                + " AND name NOT GLOB 'sqlite_*' ORDER BY name");
    }

    @Override
    public @Nullable TableInfo describe(List<Token> name) {
        List<Found> found = sql.list(
                "SELECT schema, name, type = 'table' AND NOT wr FROM pragma_table_list WHERE name = ? COLLATE NOCASE"
                        + " AND ? COLLATE NOCASE IN ('', schema) ORDER BY schema <> 'temp', schema <> 'main'",
                List.of(name.getLast().value(), schemaOf(name)),
                row -> new Found(row.getString(1), row.getString(2), row.getBoolean(3)));
        if (found.isEmpty()) {
            return null;
        }
        Found table = found.getFirst();
        String source = quoted(name);
        List<String> arguments = List.of(table.name, table.schema);
        List<Declared> columns = sql.list(
                "SELECT name, type, \"notnull\", pk FROM pragma_table_xinfo(?, ?) WHERE hidden <> 1",
                arguments,
                row -> new Declared(row.getString(1), row.getString(2), row.getBoolean(3), row.getInt(4)));
        List<KeyColumn> references = sql.list(
                "SELECT id, \"from\", ? || '.' || lower(\"table\"), \"to\", 0 FROM pragma_foreign_key_list(?, ?)"
                        + " ORDER BY id DESC, seq",
                List.of(table.schema, table.name, table.schema),
                KeyColumn::read);
        return new TableInfo(
                table.schema + "." + texts("SELECT lower(?)", table.name).getFirst(),
                source,
                columns.stream().map(column -> field(source, column)).toList(),
                columns.stream()
                        .filter(column -> column.keyPosition > 0)
                        .sorted(Comparator.comparingInt(Declared::keyPosition))
                        .map(Declared::name)
                        .toList(),
                foreignKeys(references),
                table.hasRowIds ? ColumnTypes.rowId(Product.SQLITE) : null);
    }

    private TableInfo.Field field(String source, Declared column) {
        return ColumnTypes.field(
                Product.SQLITE,
                column.name,
                sampledType(source, column),
                !column.required,
                isCollated(source, column.name));
    }

    /** Whether a column takes some different strings for equal. A union compares as its first column does. */
    private boolean isCollated(String source, String column) {
        String none = "SELECT " + product().quote(column) + " FROM " + source + " WHERE 0";
        return sql.number("SELECT count(*) FROM (" + none + " UNION VALUES ('a'), ('A'), ('a '))", List.of()) < 3;
    }

    /** Any column may hold any value, such as an empty string among numbers, and a view's may have no declared type. */
    private String sampledType(String source, Declared column) {
        String first = "SELECT " + product().quote(column.name) + " AS v FROM " + source + " LIMIT " + SAMPLE;
        Set<String> kinds =
                Set.copyOf(texts("SELECT DISTINCT iif(typeof(v) = 'text' AND date(v) IS v, 'date', typeof(v))"
                        + " FROM (" + first + ") WHERE v IS NOT NULL"));
        Set<String> expected = switch (ColumnTypes.sqliteType(column.type)) {
            case Basic.INTEGER, Basic.BOOLEAN -> Set.of("integer");
            case Basic.FLOAT -> Set.of("real");
            case Basic.NUMBER -> Set.of("integer", "real");
            case Basic.DATE -> Set.of("date");
            case Basic.STRING -> Set.of("text", "date");
            case null, default -> Set.of();
        };
        if (expected.containsAll(kinds)) {
            return column.type;
        } else if (kinds.contains("blob")) {
            return "BLOB";
        } else if (Set.of("text", "date").containsAll(kinds)) {
            return "STRING";
        }
        return kinds.size() == 1
                ? kinds.iterator().next()
                : Set.of("integer", "real").containsAll(kinds) ? "NUMERIC" : ColumnTypes.MIXED;
    }
}
