package dev.hypha.sql.connection;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.sql.model.Product;
import java.sql.SQLException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;

/** Says what a database's failure means to a Cypher user. */
public final class SqlErrors {
    private static final int SQLITE_BUSY = 5;
    private static final int SQLITE_LOCKED = 6;
    private static final int SQLITE_NOMEM = 7;
    private static final int SQLITE_READONLY = 8;
    private static final int SQLITE_INTERRUPT = 9;
    private static final int SQLITE_IOERR = 10;
    private static final int SQLITE_CORRUPT = 11;
    private static final int SQLITE_FULL = 13;
    private static final int SQLITE_CANTOPEN = 14;
    private static final int SQLITE_NOTADB = 26;

    private SqlErrors() {}

    static CypherException of(Product product, SQLException failure) {
        ErrorCode code = code(product, failure);
        String lead = code == ErrorCode.WRITER_BUSY ? "Another transaction was writing. Try again. " : "";
        return new CypherException(code, lead + product + " says: " + firstLine(failure), Position.NONE, failure);
    }

    static CypherException unreachable(SQLException failure) {
        return new CypherException(
                ErrorCode.DATABASE_UNAVAILABLE, "Cannot connect: " + firstLine(failure), Position.NONE, failure);
    }

    /** A commit whose answer was lost may have happened, so its failure must not be one that clients retry. */
    static CypherException ofCommit(CypherException failure) {
        return failure.code() != ErrorCode.DATABASE_UNAVAILABLE
                ? failure
                : new CypherException(
                        ErrorCode.COMMIT_IN_DOUBT,
                        "The connection was lost during the commit, which may or may not have happened. "
                                + failure.getMessage(),
                        Position.NONE,
                        failure.getCause());
    }

    public static String firstLine(SQLException failure) {
        return String.valueOf(failure.getMessage()).lines().findFirst().orElse("");
    }

    /** Whether the statement itself was at fault, so that there is a point in finding its answer another way. */
    static boolean isStatementFault(Product product, SQLException failure) {
        return code(product, failure) == ErrorCode.STORAGE_FAILED
                && switch (product) {
                    case POSTGRESQL ->
                        !state(failure).startsWith("57") && !state(failure).startsWith("25");
                    case SQLITE -> !spoilsTransaction(product, failure);
                    case DUCKDB, SPARK ->
                        !firstLine(failure).toUpperCase(Locale.ROOT).contains("INTERRUPT");
                };
    }

    /** Whether the database may have given up the transaction, or takes no more statements in it. */
    static boolean spoilsTransaction(Product product, SQLException failure) {
        return product == Product.POSTGRESQL
                || product == Product.DUCKDB
                || (product == Product.SQLITE
                        && Set.of(SQLITE_NOMEM, SQLITE_INTERRUPT, SQLITE_IOERR, SQLITE_FULL)
                                .contains(failure.getErrorCode()));
    }

    private static ErrorCode code(Product product, SQLException failure) {
        if (product == Product.SQLITE) {
            return switch (failure.getErrorCode()) {
                case SQLITE_BUSY, SQLITE_LOCKED -> ErrorCode.WRITER_BUSY;
                case SQLITE_READONLY -> ErrorCode.ACCESS_MODE;
                case SQLITE_CANTOPEN -> ErrorCode.DATABASE_UNAVAILABLE;
                case SQLITE_CORRUPT, SQLITE_NOTADB -> ErrorCode.STORAGE_DAMAGED;
                default -> ErrorCode.STORAGE_FAILED;
            };
        }
        String state = state(failure);
        return switch (state) {
            case "55P03", "40001", "40P01" -> ErrorCode.WRITER_BUSY;
            case "25006" -> ErrorCode.ACCESS_MODE;
            default ->
                state.startsWith("08") || state.startsWith("57P")
                        ? ErrorCode.DATABASE_UNAVAILABLE
                        : ErrorCode.STORAGE_FAILED;
        };
    }

    private static String state(SQLException failure) {
        return Objects.requireNonNullElse(failure.getSQLState(), "");
    }
}
