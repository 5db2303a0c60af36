package dev.hypha.sql.jdbc;

import java.lang.reflect.Method;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.sql.Wrapper;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A {@link Statement} of another driver, or a {@link PreparedStatement} with Cypher in it. That is rewritten and
 * prepared each time it runs, since its SQL depends on its values and on the graph.
 */
final class WrappedStatement extends StatementHandler {
    private static final Set<String> ABOUT_RESULT =
            Set.of("getGeneratedKeys", "getWarnings", "clearWarnings", "cancel");

    private final WrappedConnection connection;

    /** Runs the texts that have no Cypher, and holds the settings. */
    private final Statement plain;

    private final List<@Nullable Object> options;

    /** The settings that have been made, for the statements that run rewritten texts. */
    private final Map<Method, @Nullable Object[]> settings = new LinkedHashMap<>();

    /** What has the last result. Null if that was a command that gives none. */
    private volatile @Nullable Statement current;

    /** Some drivers give a result only once. */
    private @Nullable ResultSet rows;

    private long ownCount = -1;

    WrappedStatement(
            WrappedConnection connection, Statement plain, @Nullable Run prepared, List<@Nullable Object> options) {
        super(connection.facade, prepared);
        this.connection = connection;
        this.plain = plain;
        this.options = options;
    }

    @Override
    @Nullable
    Object otherwise(Method method, @Nullable Object[] arguments) throws SQLException {
        if (!isPrepared()
                && method.getName().startsWith("execute")
                && arguments[0] instanceof String text
                && !connection.cypher.claims(text)) {
            replaceCurrent(plain);
            return Facade.call(plain, method, arguments);
        }
        return super.otherwise(method, arguments);
    }

    @Override
    void run(Run run, List<@Nullable Object> keys) throws SQLException {
        replaceCurrent(null);
        replaceCurrent(connection.cypher.execute(run.text(), isPrepared(), run.values(), sql -> {
            PreparedStatement target = connection.prepare(sql, keys.isEmpty() ? options : keys);
            replaceCurrent(target);
            for (Map.Entry<Method, @Nullable Object[]> setting : settings.entrySet()) {
                Facade.call(target, setting.getKey(), setting.getValue());
            }
            return target;
        }));
        ownCount = 0;
    }

    @SuppressWarnings("ReferenceEquality") // Statements have no other identity.
    private void replaceCurrent(@Nullable Statement next) throws SQLException {
        Statement last = current;
        current = next;
        rows = null;
        ownCount = -1;
        if (last != null && last != next && last != plain) {
            last.close();
        }
    }

    @Override
    void runBatch(List<Run> entries, List<Long> counts) throws SQLException {
        if (entries.stream().noneMatch(entry -> connection.cypher.claims(entry.text()))) {
            replaceCurrent(plain);
            for (Run entry : entries) {
                plain.addBatch(entry.text());
            }
            Arrays.stream(plain.executeBatch()).asLongStream().forEach(counts::add);
            return;
        }
        for (Run entry : entries) {
            run(entry, List.of());
            counts.add(getResultSet() == null ? getLargeUpdateCount() : Statement.SUCCESS_NO_INFO);
        }
    }

    @Override
    public @Nullable ResultSet getResultSet() throws SQLException {
        Statement last = current;
        if (rows == null && last != null) {
            rows = last.getResultSet();
        }
        return rows;
    }

    @Override
    public long getLargeUpdateCount() throws SQLException {
        Statement last = current;
        return last == null ? ownCount : last.getUpdateCount();
    }

    public void close() throws SQLException {
        try (plain) {
            replaceCurrent(null);
        }
    }

    @Override
    boolean hasEnded() throws SQLException {
        return plain.isClosed();
    }

    @Override
    @Nullable
    Object other(Method method, @Nullable Object[] arguments) throws SQLException {
        Statement last = current;
        if (method.getName().equals("getMoreResults")) {
            rows = null;
            ownCount = -1;
            return last != null && Boolean.TRUE.equals(Facade.call(last, method, arguments));
        }
        Object result =
                Facade.call(last != null && ABOUT_RESULT.contains(method.getName()) ? last : plain, method, arguments);
        if (method.getName().startsWith("set")) {
            settings.put(method, arguments);
        }
        return result;
    }

    @Override
    Wrapper wrapped() {
        return plain;
    }
}
