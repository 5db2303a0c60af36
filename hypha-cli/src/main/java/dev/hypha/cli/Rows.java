package dev.hypha.cli;

import dev.hypha.Hypha;
import dev.hypha.Result;
import dev.hypha.Row;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What is printed: the rows of a Cypher statement or of an SQL one, which can be read once. */
record Rows(List<String> columns, Iterator<List<?>> iterator) implements Iterable<List<?>> {
    static Rows of(Result result) {
        return new Rows(
                result.columns(), result.stream().<List<?>>map(Row::values).iterator());
    }

    static Rows of(ResultSet result) throws SQLException {
        ResultSetMetaData about = result.getMetaData();
        List<String> columns = new ArrayList<>();
        for (int column = 1; column <= about.getColumnCount(); column++) {
            columns.add(about.getColumnLabel(column));
        }
        Stream<Optional<List<?>>> rows = Stream.generate(() -> next(result, columns.size()));
        return new Rows(
                columns,
                rows.takeWhile(Optional::isPresent)
                        .<List<?>>map(Optional::orElseThrow)
                        .iterator());
    }

    Rows watchedBy(Runnable beforeEachRow) {
        return new Rows(columns, new Iterator<>() {
            @Override
            public boolean hasNext() {
                return iterator.hasNext();
            }

            @Override
            public List<?> next() {
                beforeEachRow.run();
                return iterator.next();
            }
        });
    }

    static String text(@Nullable Object value) {
        return value instanceof BigDecimal exact ? exact.toPlainString() : Hypha.format(value);
    }

    private static Optional<List<?>> next(ResultSet result, int width) {
        try {
            if (!result.next()) {
                return Optional.empty();
            }
            List<@Nullable Object> row = new ArrayList<>();
            for (int column = 1; column <= width; column++) {
                row.add(value(result, column));
            }
            return Optional.of(row);
        } catch (SQLException e) {
            throw CommandFailure.of(e);
        }
    }

    /** A number or boolean as itself, and anything else as the database writes it. */
    private static @Nullable Object value(ResultSet result, int column) throws SQLException {
        return switch (result.getObject(column)) {
            case null -> null;
            case Boolean truth -> truth;
            case BigDecimal exact -> exact;
            case BigInteger whole -> new BigDecimal(whole);
            case Double real -> real;
            case Float real -> Double.valueOf(real.toString());
            case Number whole -> whole.longValue();
            case byte[] bytes -> "\\x" + HexFormat.of().formatHex(bytes);
            default -> result.getString(column);
        };
    }
}
