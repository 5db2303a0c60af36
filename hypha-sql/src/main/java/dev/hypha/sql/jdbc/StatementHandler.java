package dev.hypha.sql.jdbc;

import dev.hypha.HyphaException;
import dev.hypha.cypher.error.CypherException;
import java.lang.reflect.Method;
import java.sql.BatchUpdateException;
import java.sql.Connection;
import java.sql.ParameterMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What both kinds of statement share: their parameters, their batch, and the many ways to say "run this". */
abstract class StatementHandler extends Handler {
    /** A text and its values. */
    record Run(String text, Bindings values) {}

    private final Connection connection;

    /** Null unless the statement is a prepared one. */
    private final @Nullable Run prepared;

    private final List<Run> batch = new ArrayList<>();

    StatementHandler(Connection connection, @Nullable Run prepared) {
        this.connection = connection;
        this.prepared = prepared;
    }

    /** Runs a text. {@code options} is what followed it in the call, which asks for generated keys. */
    abstract void run(Run run, List<@Nullable Object> options) throws SQLException;

    public abstract @Nullable ResultSet getResultSet() throws SQLException;

    public abstract long getLargeUpdateCount() throws SQLException;

    /** Runs some entries in order, and adds the count of each that has taken effect. */
    abstract void runBatch(List<Run> entries, List<Long> counts) throws SQLException;

    /** Answers a method that neither runs anything nor sets a parameter. */
    abstract @Nullable Object other(Method method, @Nullable Object[] arguments) throws SQLException;

    final boolean isPrepared() {
        return prepared != null;
    }

    public final Connection getConnection() {
        return connection;
    }

    public final int getUpdateCount() throws SQLException {
        return Math.clamp(getLargeUpdateCount(), -1, Integer.MAX_VALUE);
    }

    public final void clearParameters() {
        Objects.requireNonNull(prepared).values.clear();
    }

    public final ParameterMetaData getParameterMetaData() {
        return Facade.of(
                ParameterMetaData.class,
                new UntypedParameters(Objects.requireNonNull(prepared).values.count()));
    }

    /** The columns are known only once the statement has run. */
    public final @Nullable ResultSetMetaData getMetaData() throws SQLException {
        ResultSet rows = getResultSet();
        return rows == null ? null : rows.getMetaData();
    }

    public final void clearBatch() {
        batch.clear();
    }

    public final int[] executeBatch() throws SQLException {
        return Arrays.stream(executeLargeBatch())
                .mapToInt(count -> Math.clamp(count, Integer.MIN_VALUE, Integer.MAX_VALUE))
                .toArray();
    }

    public final long[] executeLargeBatch() throws SQLException {
        List<Run> entries = List.copyOf(batch);
        batch.clear();
        List<Long> counts = new ArrayList<>();
        SQLException failure = null;
        try {
            runBatch(entries, counts);
        } catch (SQLException e) {
            failure = e;
        } catch (HyphaException | CypherException e) {
            failure = JdbcErrors.of(e);
        }
        long[] done = counts.stream().mapToLong(Long::longValue).toArray();
        if (failure == null) {
            return done;
        }
        throw failure instanceof BatchUpdateException
                ? failure
                : new BatchUpdateException(
                        failure.getMessage(), failure.getSQLState(), failure.getErrorCode(), done, failure);
    }

    /** Runs a text for its count, which is 0 if it gives rows instead. */
    final long update(Run run, List<@Nullable Object> options) throws SQLException {
        run(run, options);
        return Math.max(0, changes());
    }

    /** What the last run changed. */
    long changes() throws SQLException {
        return getLargeUpdateCount();
    }

    /** The rows of the last run, for {@code executeQuery}. */
    ResultSet rows() throws SQLException {
        ResultSet rows = getResultSet();
        if (rows == null) {
            throw new SQLException("The statement has run, and gave no rows. Use execute or executeUpdate", "02000");
        }
        return rows;
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        if (Bindings.isSetter(method)) {
            Objects.requireNonNull(prepared).values.set(method, arguments);
            return null;
        } else if (!method.getName().startsWith("execute") && !method.getName().equals("addBatch")) {
            return other(method, arguments);
        }
        Run run = chosen(arguments);
        List<@Nullable Object> options =
                Arrays.<@Nullable Object>asList(arguments).subList(Math.min(1, arguments.length), arguments.length);
        return switch (method.getName()) {
            case "addBatch" -> {
                batch.add(new Run(run.text, run.values.copy()));
                yield null;
            }
            case "executeUpdate" -> Math.clamp(update(run, options), 0, Integer.MAX_VALUE);
            case "executeLargeUpdate" -> update(run, options);
            default -> {
                run(run, options);
                yield method.getName().equals("execute") ? (Object) (getResultSet() != null) : rows();
            }
        };
    }

    private Run chosen(@Nullable Object[] arguments) throws SQLException {
        if (prepared == null && arguments[0] instanceof String text) {
            return new Run(text, new Bindings(0));
        } else if (prepared == null || arguments.length > 0) {
            throw new SQLException(
                    prepared == null ? "The statement is null" : "A PreparedStatement runs only its own text");
        }
        return prepared;
    }
}
