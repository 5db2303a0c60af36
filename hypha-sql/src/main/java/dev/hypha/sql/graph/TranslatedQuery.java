package dev.hypha.sql.graph;

import dev.hypha.core.backend.Delegation;
import dev.hypha.core.backend.ExternalGraph;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.connection.SqlErrors;
import dev.hypha.sql.connection.SqlTransaction;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Translation;
import dev.hypha.sql.translate.Translator;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statement that the translator made of a query's first clauses. The statement fails where SQL and Cypher
 * would disagree, so its first rows are read before any is handed on, while the executor can still take over.
 */
final class TranslatedQuery implements Delegation {
    private static final int INTERRUPT_MILLIS = 50;

    private final Translator.Split split;
    private final SqlGraph graph;
    private final SqlTransaction sql;
    private final Deque<@Nullable Object[]> ahead = new ArrayDeque<>();
    private @Nullable ResultSet rows;

    /** Whether {@link #start} is over, or will never come. */
    private boolean hasStarted;

    TranslatedQuery(Translator.Split split, SqlGraph graph, SqlTransaction sql) {
        this.split = split;
        this.graph = graph;
        this.sql = sql;
    }

    @Override
    public @Nullable String statement() {
        Translation translation = split.translation();
        return translation == null ? null : translation.inline();
    }

    @Override
    public int clauses() {
        return split.clauses();
    }

    @Override
    public List<Symbol> outputs() {
        return split.outputs();
    }

    @Override
    public @Nullable String reason() {
        Untranslatable reason = split.reason();
        return reason == null ? null : reason.construct();
    }

    @Override
    public @Nullable String start(boolean toEnd) {
        Translation translation = Objects.requireNonNull(split.translation());
        SQLException failure = sql.attempt(_ -> {
            try {
                rows = sql.cursor(translation);
                while (rows != null && (toEnd || ahead.size() <= ExternalGraph.READ_AHEAD)) {
                    readRow(rows);
                }
                return true;
            } catch (SQLException e) {
                close();
                ahead.clear();
                throw e;
            } finally {
                markStarted();
            }
        });
        return failure == null ? null : SqlErrors.firstLine(failure);
    }

    @Override
    public @Nullable Object @Nullable [] next() {
        ResultSet open = rows;
        if (ahead.isEmpty() && open != null) {
            graph.cache(Entity.NODE).trim();
            graph.cache(Entity.RELATIONSHIP).trim();
            try {
                readRow(open);
            } catch (SQLException e) {
                throw new CypherException(
                        ErrorCode.EXECUTION_FAILED,
                        "The query failed in SQL after its first rows had been returned, too late for the executor to "
                                + "take over. Inside a transaction, it still can. " + sql.product() + " says: "
                                + SqlErrors.firstLine(e),
                        Position.NONE,
                        e);
            }
        }
        return ahead.poll();
    }

    private void readRow(ResultSet open) throws SQLException {
        if (!open.next()) {
            close();
            return;
        }
        Translation translation = Objects.requireNonNull(split.translation());
        @Nullable Object[] row = new Object[split.outputs().size()];
        for (int column = 0; column < row.length; column++) {
            row[column] = translation.read(open, column, graph);
        }
        ahead.add(row);
    }

    /** A database ignores a request that comes just before the statement begins, so it is repeated. */
    @Override
    public void interrupt() {
        synchronized (this) {
            if (hasStarted) {
                return;
            }
            sql.interrupt();
        }
        CompletableFuture.delayedExecutor(INTERRUPT_MILLIS, TimeUnit.MILLISECONDS)
                .execute(this::interrupt);
    }

    private synchronized void markStarted() {
        hasStarted = true;
    }

    @Override
    public void close() {
        markStarted();
        if (rows != null) {
            sql.closeCursor(rows);
        }
        rows = null;
    }
}
