package dev.hypha;

/** Something about a query that is probably a mistake, and did not stop it. */
public final class Warning {
    private final String code;
    private final String message;
    private final int line;
    private final int column;

    Warning(String code, String message, int line, int column) {
        this.code = code;
        this.message = message;
        this.line = line;
        this.column = column;
    }

    /** Neo4j's notification code. */
    public String code() {
        return code;
    }

    public String message() {
        return message;
    }

    /** Counted from 1. */
    public int line() {
        return line;
    }

    /** Counted from 1. */
    public int column() {
        return column;
    }

    @Override
    public String toString() {
        return message + " (line " + line + ", column " + column + ")";
    }
}
