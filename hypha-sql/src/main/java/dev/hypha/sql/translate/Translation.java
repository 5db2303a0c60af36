package dev.hypha.sql.translate;

import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.ValueJson;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One SELECT statement. Where it meets a value on which SQL and Cypher would disagree, it fails.
 *
 * @param sql with a {@code ?} for each value
 * @param values each a Long, Double, Boolean or String
 * @param inline the same statement with the values written in it
 * @param names the SQL names of its columns, unquoted and distinct; it has one unnamed column if there are none
 * @param types what each column holds
 */
public record Translation(String sql, List<Object> values, String inline, List<String> names, List<SqlType> types) {

    /** The value in a column, counted from 0, of a statement that was made for the executor. */
    public @Nullable Object read(ResultSet rows, int column, ValueJson.Entities entities) throws SQLException {
        Object value = switch (types.get(column)) {
            case SqlType.Basic.BOOLEAN -> rows.getBoolean(column + 1);
            // A column of SQLite's may hold anything, whatever it was declared as.
            case SqlType.Basic.INTEGER, SqlType.Basic.FLOAT ->
                switch (rows.getObject(column + 1)) {
                    case Double real -> real;
                    case Number number when types.get(column) == SqlType.Basic.FLOAT -> (Object) number.doubleValue();
                    case Number _ -> (Object) rows.getLong(column + 1);
                    case null, default -> rows.getString(column + 1);
                };
            case SqlType.Basic.STRING -> rows.getString(column + 1);
            default -> {
                String json = rows.getString(column + 1);
                yield json == null ? null : ValueJson.read(json, entities);
            }
        };
        return rows.wasNull() ? null : value;
    }
}
