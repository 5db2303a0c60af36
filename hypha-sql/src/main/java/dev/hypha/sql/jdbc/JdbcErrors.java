package dev.hypha.sql.jdbc;

import dev.hypha.HyphaException;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import java.sql.SQLDataException;
import java.sql.SQLException;
import java.sql.SQLIntegrityConstraintViolationException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLSyntaxErrorException;
import java.sql.SQLTransactionRollbackException;
import java.util.Arrays;

/** Gives each of Hypha's failures the SQLSTATE and class by which pools and frameworks know what to do about it. */
final class JdbcErrors {
    private JdbcErrors() {}

    /** From a {@link HyphaException} or a {@link CypherException}. The message begins with the status code. */
    static SQLException of(RuntimeException failure) {
        String status = failure instanceof HyphaException known
                ? known.code()
                : ((CypherException) failure).code().status();
        String message = status + ": " + failure.getMessage();
        ErrorCode code = Arrays.stream(ErrorCode.values())
                .filter(each -> each.status().equals(status))
                .findFirst()
                .orElse(ErrorCode.EXECUTION_FAILED);
        return switch (code) {
            case SYNTAX_ERROR, SEMANTIC_ERROR, PROCEDURE_NOT_FOUND, INVALID_INPUT ->
                new SQLSyntaxErrorException(message, "42000", failure);
            case PARAMETER_MISSING -> new SQLException(message, "07001", failure);
            case TYPE_ERROR, ARGUMENT_ERROR, ARITHMETIC_ERROR -> new SQLDataException(message, "22000", failure);
            case CONSTRAINT_VALIDATION_FAILED, CONSTRAINT_CREATION_FAILED ->
                new SQLIntegrityConstraintViolationException(
                        message, message.contains("which already exists") ? "23505" : "23000", failure);
            case TERMINATED -> new SQLException(message, "57014", failure);
            case ACCESS_MODE -> new SQLException(message, "25006", failure);
            case WRITER_BUSY -> new SQLTransactionRollbackException(message, "40001", failure);
            case DATABASE_UNAVAILABLE -> new SQLNonTransientConnectionException(message, "08006", failure);
            default -> new SQLException(message, "HY000", failure);
        };
    }
}
