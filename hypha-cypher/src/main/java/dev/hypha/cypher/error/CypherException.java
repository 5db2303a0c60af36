package dev.hypha.cypher.error;

import org.jspecify.annotations.Nullable;

/** A failure that the user is told about. The API adds the line, the column and the caret. */
public final class CypherException extends RuntimeException {
    private final ErrorCode code;
    private final Position position;

    public CypherException(ErrorCode code, String message) {
        this(code, message, Position.NONE, null);
    }

    public CypherException(ErrorCode code, String message, Position position) {
        this(code, message, position, null);
    }

    public CypherException(ErrorCode code, String message, Position position, @Nullable Throwable cause) {
        super(message, cause);
        this.code = code;
        this.position = position;
    }

    public ErrorCode code() {
        return code;
    }

    public Position position() {
        return position;
    }

    /** This error, placed at {@code where} unless it already has a place: the innermost expression wins. */
    public CypherException at(Position where) {
        return position.isKnown() || !where.isKnown()
                ? this
                : new CypherException(code, String.valueOf(getMessage()), where, getCause());
    }
}
