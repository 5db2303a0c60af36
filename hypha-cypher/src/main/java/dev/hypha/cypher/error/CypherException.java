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

    /** A fault that the statement's text alone shows. */
    public static CypherException syntax(String message, Position position) {
        return new CypherException(ErrorCode.SYNTAX_ERROR, message, position);
    }

    /** A value of the wrong type. */
    public static CypherException type(String message) {
        return new CypherException(ErrorCode.TYPE_ERROR, message);
    }

    /** A value of the right type that makes no sense where it is used. */
    public static CypherException argument(String message) {
        return new CypherException(ErrorCode.ARGUMENT_ERROR, message);
    }

    /** An overflow or a division by zero. */
    public static CypherException arithmetic(String message) {
        return new CypherException(ErrorCode.ARITHMETIC_ERROR, message);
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
