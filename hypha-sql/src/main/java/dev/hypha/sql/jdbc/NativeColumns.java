package dev.hypha.sql.jdbc;

import java.lang.reflect.Method;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A {@link ResultSetMetaData}. */
final class NativeColumns extends Handler {
    private final List<String> names;
    private final List<ColumnType> types;

    NativeColumns(List<String> names, List<ColumnType> types) {
        this.names = names;
        this.types = types;
    }

    /** The position from 0 of a column that is counted from 1. */
    static int position(int column, List<String> names) throws SQLException {
        if (column < 1 || column > names.size()) {
            throw new SQLException("There is no column " + column + ", since the result has " + names.size(), "07009");
        }
        return column - 1;
    }

    public int getColumnCount() {
        return names.size();
    }

    /** Every other method asks about one column. */
    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        int position = position((Integer) Objects.requireNonNull(arguments[0]), names);
        ColumnType type = types.get(position);
        return switch (method.getName()) {
            case "getColumnLabel", "getColumnName" -> names.get(position);
            case "getColumnType" -> type.code;
            case "getColumnTypeName" -> type.title();
            case "getColumnClassName" -> type.javaType.getName();
            case "getColumnDisplaySize" -> Integer.MAX_VALUE;
            case "getPrecision", "getScale" -> 0;
            case "getTableName", "getSchemaName", "getCatalogName" -> "";
            case "isNullable" -> ResultSetMetaData.columnNullable;
            case "isSigned" -> Number.class.isAssignableFrom(type.javaType);
            case "isCaseSensitive", "isSearchable", "isReadOnly" -> true;
            case "isAutoIncrement", "isCurrency", "isWritable", "isDefinitelyWritable" -> false;
            default -> super.otherwise(method, arguments);
        };
    }
}
