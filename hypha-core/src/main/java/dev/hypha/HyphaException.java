package dev.hypha;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import org.jspecify.annotations.Nullable;

/** A failure of a statement or of the database. If it has a place in the query, the message shows it with a caret. */
public final class HyphaException extends RuntimeException {
    /** When a failure was found. */
    public enum Phase {
        /** Before the statement began to run. */
        COMPILE,
        RUNTIME
    }

    private final String code;
    private final Phase phase;
    private final int line;
    private final int column;

    private HyphaException(CypherException error, Phase phase, Source.@Nullable Place place) {
        super(
                place == null
                        ? error.getMessage()
                        : error.getMessage() + " (line " + place.line() + ", column " + place.column() + ")\n"
                                + place.excerpt(),
                error.getCause());
        this.code = error.code().status();
        this.phase = phase;
        this.line = place == null ? 0 : place.line();
        this.column = place == null ? 0 : place.column();
    }

    static HyphaException of(CypherException error) {
        return new HyphaException(error, Phase.RUNTIME, null);
    }

    /** From a {@link CypherException}, or from running out of stack or heap in a way that no limit foresaw. */
    static HyphaException of(Throwable failure, Phase phase, Source source) {
        CypherException error = switch (failure) {
            case CypherException known -> known;
            case OutOfMemoryError _ ->
                new CypherException(
                        ErrorCode.MEMORY_LIMIT,
                        "The heap ran out before the query reached its memory limit. Raise it with -Xmx, or lower"
                                + " Settings.withMemoryLimit so that queries spill sooner",
                        Position.NONE,
                        failure);
            default ->
                new CypherException(
                        ErrorCode.EXECUTION_FAILED,
                        "The statement or one of its values nests too deeply",
                        Position.NONE,
                        failure);
        };
        return new HyphaException(error, phase, error.position().isKnown() ? source.place(error.position()) : null);
    }

    static void translating(Runnable work) {
        try {
            work.run();
        } catch (CypherException e) {
            throw of(e);
        }
    }

    /** Neo4j's status code, such as {@code Neo.ClientError.Statement.SyntaxError}. */
    public String code() {
        return code;
    }

    public Phase phase() {
        return phase;
    }

    /** The line in the query or script, from 1; 0 if the failure has no place there. */
    public int line() {
        return line;
    }

    /** The column in that line, from 1; 0 if the failure has no place. */
    public int column() {
        return column;
    }
}
