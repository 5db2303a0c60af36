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
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Runs the statement that the translator made of a query's first clauses. The statement fails where SQL and Cypher
 * would disagree, so its first rows are read before any is handed on, while the executor can still take over.
 */
final class TranslatedQuery implements Delegation {
    private final Translator.Split split;
    private final SqlGraph graph;
    private final SqlTransaction sql;
    private final Deque<@Nullable Object[]> ahead = new ArrayDeque<>();
    private @Nullable ResultSet rows;

    /** Null until the statement has given its first rows. */
    private volatile @Nullable Statement statement;

    /** Whether a thread is inside the driver. At any other time an interrupt could hit a later statement. */
    private boolean waiting;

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
    public @Nullable String start(boolean toEnd, Consumer<@Nullable Object[]> holding) {
        Translation translation = Objects.requireNonNull(split.translation());
        SQLException failure = sql.attempt(_ -> {
            try {
                setWaiting(true);
                rows = sql.cursor(translation);
                statement = rows.getStatement();
                while (rows != null && (toEnd || ahead.size() <= ExternalGraph.READ_AHEAD)) {
                    if (readRow(rows)) {
                        holding.accept(ahead.getLast());
                    }
                }
                return true;
            } catch (SQLException e) {
                close();
                ahead.clear();
                throw e;
            } finally {
                setWaiting(false);
            }
        });
        return failure == null ? null : SqlErrors.firstLine(failure);
    }

    @Override
    public boolean isStreaming() {
        return rows != null;
    }

    @Override
    public @Nullable Object @Nullable [] next() {
        ResultSet open = rows;
        if (ahead.isEmpty() && open != null) {
            graph.cache(Entity.NODE).trim();
            graph.cache(Entity.RELATIONSHIP).trim();
            try {
                setWaiting(true);
                readRow(open);
            } catch (SQLException e) {
                throw new CypherException(
                        ErrorCode.EXECUTION_FAILED,
                        "The query failed in SQL after its first rows had been returned, too late for the executor to "
                                + "take over. Inside a transaction, it still can. " + sql.product() + " says: "
                                + SqlErrors.firstLine(e),
                        Position.NONE,
                        e);
            } finally {
                setWaiting(false);
            }
        }
        return ahead.poll();
    }

    private boolean readRow(ResultSet open) throws SQLException {
        if (!open.next()) {
            close();
            return false;
        }
        Translation translation = Objects.requireNonNull(split.translation());
        @Nullable Object[] row = new Object[split.outputs().size()];
        for (int column = 0; column < row.length; column++) {
            row[column] = translation.read(open, column, graph);
        }
        ahead.add(row);
        return true;
    }

    @Override
    public synchronized void interrupt() {
        if (waiting) {
            sql.interrupt(statement);
        }
    }

    private synchronized void setWaiting(boolean value) {
        waiting = value;
    }

    @Override
    public void close() {
        setWaiting(false);
        if (rows != null) {
            sql.closeCursor(rows);
        }
        rows = null;
    }
}
