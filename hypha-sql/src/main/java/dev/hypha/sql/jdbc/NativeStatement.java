package dev.hypha.sql.jdbc;

import dev.hypha.Cancellation;
import dev.hypha.Changes;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Row;
import dev.hypha.Warning;
import dev.hypha.cypher.error.ErrorCode;
import java.lang.reflect.Method;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.SQLWarning;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A {@link Statement} or {@link PreparedStatement} whose text is Cypher. */
final class NativeStatement extends StatementHandler {
    private final NativeConnection connection;
    private final Statement facade;
    private @Nullable ResultSet rows;
    private @Nullable SQLWarning warnings;
    private volatile Cancellation cancellation = new Cancellation();
    private int timeoutSeconds;
    private long changes = -1;
    private long mostRows;
    private int fetchSize;
    private boolean closed;

    private NativeStatement(NativeConnection connection, @Nullable Run prepared) {
        super(connection.facade, prepared);
        this.connection = connection;
        this.facade = prepared == null ? Facade.of(Statement.class, this) : Facade.of(PreparedStatement.class, this);
    }

    /** With a null text, a plain statement. */
    static Statement of(NativeConnection connection, @Nullable String text) throws SQLException {
        Placeholders numbered = text == null ? null : Placeholders.of(text);
        return new NativeStatement(
                        connection,
                        numbered == null ? null : new Run(numbered.cypher(), new Bindings(numbered.count())))
                .facade;
    }

    @Override
    void run(Run run, List<@Nullable Object> options) throws SQLException {
        getMoreResults();
        Map<String, @Nullable Object> parameters = new HashMap<>();
        for (int index = 1; index <= run.values().count(); index++) {
            if (run.values().isSet(index)) {
                parameters.put(Integer.toString(index), run.values().value(index));
            }
        }
        Result result = query(run.text(), parameters);
        warnings = null;
        for (Warning warning : result.warnings().reversed()) {
            SQLWarning earlier = new SQLWarning(warning.toString(), "01000");
            earlier.setNextWarning(warnings);
            warnings = earlier;
        }
        changes = count(result.changes());
        if (result.isExplanation()) {
            rows = NativeRows.of(
                    facade, List.of("plan"), Stream.of(List.of(result.plan().orElseThrow())));
        } else if (!result.columns().isEmpty()) {
            rows = NativeRows.of(
                    facade,
                    result.columns(),
                    result.stream().map(Row::values).limit(mostRows == 0 ? Long.MAX_VALUE : mostRows));
        }
    }

    /** The timeout covers the work up to the first rows, and {@link #cancel} all of it. */
    private Result query(String cypher, Map<String, @Nullable Object> parameters) throws SQLException {
        Cancellation own = new Cancellation();
        cancellation = own;
        CompletableFuture<Boolean> timedOut = new CompletableFuture<>();
        if (timeoutSeconds > 0) {
            var _ = timedOut.completeOnTimeout(true, timeoutSeconds, TimeUnit.SECONDS)
                    .thenAccept(late -> {
                        if (late) {
                            own.cancel();
                        }
                    });
        }
        try {
            return own.call(() -> connection.query(cypher, parameters));
        } catch (HyphaException e) {
            if (timedOut.getNow(false) && e.code().equals(ErrorCode.TERMINATED.status())) {
                throw new SQLTimeoutException("The statement took more than " + timeoutSeconds + " s", "57014", e);
            }
            throw e;
        } finally {
            timedOut.complete(false);
        }
    }

    public void cancel() {
        cancellation.cancel();
    }

    /** The nodes and relationships that were made or deleted or, if there are none, the properties and labels changed. */
    private static long count(Changes made) {
        long entities =
                made.nodesCreated() + made.nodesDeleted() + made.relationshipsCreated() + made.relationshipsDeleted();
        return entities > 0 ? entities : made.propertiesSet() + made.labelsAdded() + made.labelsRemoved();
    }

    @Override
    void runBatch(List<Run> entries, List<Long> counts) throws SQLException {
        boolean alone = connection.getAutoCommit();
        List<Long> done = alone ? new ArrayList<>() : counts;
        connection.setAutoCommit(false);
        try {
            for (Run entry : entries) {
                done.add(update(entry, List.of()));
            }
            if (alone) {
                connection.commit();
                counts.addAll(done);
            }
        } finally {
            if (alone) {
                connection.rollback();
                connection.setAutoCommit(true);
            }
        }
    }

    @Override
    long changes() {
        return changes;
    }

    @Override
    ResultSet rows() {
        return rows == null ? noRows() : rows;
    }

    private ResultSet noRows() {
        return NativeRows.of(facade, List.of(), Stream.<List<?>>empty());
    }

    @Override
    public @Nullable ResultSet getResultSet() {
        return rows;
    }

    @Override
    public long getLargeUpdateCount() {
        return rows == null ? changes : -1;
    }

    public boolean getMoreResults() throws SQLException {
        if (rows != null) {
            rows.close();
        }
        rows = null;
        changes = -1;
        return false;
    }

    public void close() throws SQLException {
        closed = true;
        getMoreResults();
    }

    @Override
    boolean hasEnded() {
        return closed || connection.hasEnded();
    }

    @Override
    @Nullable
    Object other(Method method, @Nullable Object[] arguments) throws SQLException {
        long number = arguments.length > 0 && arguments[0] instanceof Number given ? given.longValue() : 0;
        if (number < 0) {
            throw new SQLException(method.getName() + " cannot take a negative number");
        }
        switch (method.getName()) {
            case "setMaxRows", "setLargeMaxRows" -> mostRows = number;
            case "setFetchSize" -> fetchSize = (int) number;
            case "clearWarnings" -> warnings = null;
            case "setEscapeProcessing", "setPoolable", "setFetchDirection" -> {}
            case "setQueryTimeout" -> timeoutSeconds = (int) number;
            case "setMaxFieldSize" -> {
                if (number != 0) {
                    throw unsupported(method);
                }
            }
            default -> {
                return ask(method);
            }
        }
        return null;
    }

    private @Nullable Object ask(Method method) throws SQLException {
        return switch (method.getName()) {
            case "isClosed" -> hasEnded();
            case "getMoreResults" -> getMoreResults();
            case "getWarnings" -> warnings;
            case "getGeneratedKeys" -> noRows();
            case "getMaxRows" -> Math.clamp(mostRows, 0, Integer.MAX_VALUE);
            case "getLargeMaxRows" -> mostRows;
            case "getFetchSize" -> fetchSize;
            case "getQueryTimeout" -> timeoutSeconds;
            case "getMaxFieldSize" -> 0;
            case "getFetchDirection" -> ResultSet.FETCH_FORWARD;
            case "getResultSetType" -> ResultSet.TYPE_FORWARD_ONLY;
            case "getResultSetConcurrency" -> ResultSet.CONCUR_READ_ONLY;
            case "getResultSetHoldability" -> ResultSet.HOLD_CURSORS_OVER_COMMIT;
            case "isPoolable", "isCloseOnCompletion" -> false;
            default -> throw unsupported(method);
        };
    }
}
