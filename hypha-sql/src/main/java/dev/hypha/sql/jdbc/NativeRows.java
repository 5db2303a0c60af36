package dev.hypha.sql.jdbc;

import java.lang.invoke.MethodType;
import java.lang.reflect.Method;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Calendar;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link ResultSet} that goes forward only, and cannot be updated. */
final class NativeRows extends Handler {
    /** Cypher's columns have no types, so these first rows give them theirs. */
    private static final int SAMPLE = 256;

    private final @Nullable Statement statement;
    private final List<String> columns;
    private final List<ColumnType> types;
    private final Stream<? extends List<?>> source;
    private final Iterator<? extends List<?>> rest;
    private final Deque<List<?>> ahead = new ArrayDeque<>();
    private @Nullable List<?> row;
    private long number;
    private boolean wasNull;
    private boolean closed;

    private NativeRows(@Nullable Statement statement, List<String> columns, Stream<? extends List<?>> rows) {
        this.statement = statement;
        this.columns = columns;
        this.source = rows;
        this.rest = rows.iterator();
        while (ahead.size() < SAMPLE && rest.hasNext()) {
            ahead.add(rest.next());
        }
        this.types = IntStream.range(0, columns.size())
                .mapToObj(column -> ColumnType.of(ahead.stream().map(values -> values.get(column))))
                .toList();
    }

    /** Closing it closes the stream. */
    static ResultSet of(@Nullable Statement statement, List<String> columns, Stream<? extends List<?>> rows) {
        return Facade.of(ResultSet.class, new NativeRows(statement, columns, rows));
    }

    public boolean next() {
        row = hasNext() ? (ahead.isEmpty() ? rest.next() : ahead.poll()) : null;
        number += row == null ? 0 : 1;
        return row != null;
    }

    private boolean hasNext() {
        return !ahead.isEmpty() || rest.hasNext();
    }

    /** An exact match wins over one that ignores case. */
    public int findColumn(String label) throws SQLException {
        int position = columns.indexOf(label);
        for (int i = 0; position < 0 && i < columns.size(); i++) {
            position = columns.get(i).equalsIgnoreCase(label) ? i : -1;
        }
        if (position < 0) {
            throw new SQLException("There is no column " + label + " among " + columns, "42703");
        }
        return position + 1;
    }

    public void close() {
        closed = true;
        source.close();
    }

    public boolean isClosed() {
        return closed;
    }

    @Override
    boolean hasEnded() {
        return closed;
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        if (arguments.length > 0 && method.getName().startsWith("get")) {
            return get(method.getReturnType(), arguments);
        }
        return switch (method.getName()) {
            case "wasNull" -> wasNull;
            case "getMetaData" -> Facade.of(ResultSetMetaData.class, new NativeColumns(columns, types));
            case "getStatement" -> statement;
            case "getRow" -> row == null ? 0 : Math.clamp(number, 0, Integer.MAX_VALUE);
            case "isBeforeFirst" -> number == 0 && hasNext();
            case "isFirst" -> row != null && number == 1;
            case "isLast" -> row != null && !hasNext();
            case "isAfterLast" -> row == null && number > 0;
            case "getType" -> ResultSet.TYPE_FORWARD_ONLY;
            case "getConcurrency" -> ResultSet.CONCUR_READ_ONLY;
            case "getHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
            case "getFetchDirection" -> ResultSet.FETCH_FORWARD;
            case "getFetchSize" -> 0;
            case "setFetchSize", "getWarnings", "clearWarnings" -> null;
            default -> super.otherwise(method, arguments);
        };
    }

    /** Any getter: it takes a column's number or label, and then perhaps a class or a calendar. */
    private @Nullable Object get(Class<?> returned, @Nullable Object[] arguments) throws SQLException {
        int column = arguments[0] instanceof Integer index ? index : findColumn(String.valueOf(arguments[0]));
        if (row == null) {
            throw new SQLException("The result is at no row. Call next() first", "24000");
        }
        Object value = row.get(NativeColumns.position(column, columns));
        wasNull = value == null;
        Object last = arguments[arguments.length - 1];
        Class<?> type = last instanceof Class<?> named ? named : returned;
        if (value == null && !returned.isPrimitive()) {
            return null;
        }
        return JdbcValues.to(
                MethodType.methodType(type).wrap().returnType(),
                Objects.requireNonNullElse(value, 0L),
                last instanceof Calendar calendar ? calendar : null);
    }
}
