package dev.hypha.core.backend;

import dev.hypha.cypher.bound.Symbol;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The first clauses of a query, as one SQL statement. It is good for one run. */
public interface Delegation extends AutoCloseable {
    /** Null if nothing is delegated. */
    @Nullable
    String statement();

    int clauses();

    /** The symbol for each of the statement's columns. */
    List<Symbol> outputs();

    /** What keeps the next clause out of SQL, as a noun phrase; null if there is no next clause. */
    @Nullable
    String reason();

    /**
     * Runs the statement, and reads at least its first rows.
     *
     * @param toEnd whether to read all of them now
     * @param holding is told of each row that is read now, and may throw to stop
     * @return null or, if the executor has to run the whole query instead, the database's complaint
     */
    @Nullable
    String start(boolean toEnd, Consumer<@Nullable Object[]> holding);

    /** Whether {@link #next} may still have to wait for the database. */
    boolean isStreaming();

    /** Asks the database to give up the statement, if a thread is waiting for it. Any thread may call it. */
    void interrupt();

    /** The values of the next row, or null at the end. */
    @Nullable
    Object @Nullable [] next();

    @Override
    void close();
}
