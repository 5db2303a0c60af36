package dev.hypha.server.session;

/** The failures that begin in the server, with Neo4j's codes. Drivers retry those that are called transient. */
public enum Status {
    INVALID_REQUEST("Neo.ClientError.Request.Invalid"),
    INVALID_FORMAT("Neo.ClientError.Request.InvalidFormat"),
    UNAUTHORIZED("Neo.ClientError.Security.Unauthorized"),
    RATE_LIMIT("Neo.ClientError.Security.AuthenticationRateLimit"),
    FORBIDDEN("Neo.ClientError.Security.Forbidden"),
    DATABASE_NOT_FOUND("Neo.ClientError.Database.DatabaseNotFound"),
    ACCESS_MODE("Neo.ClientError.Statement.AccessMode"),
    TYPE_ERROR("Neo.ClientError.Statement.TypeError"),
    TERMINATED("Neo.ClientError.Transaction.Terminated"),
    TIMED_OUT("Neo.ClientError.Transaction.TransactionTimedOut"),
    CLIENT_TIMED_OUT("Neo.ClientError.Transaction.TransactionTimedOutClientConfiguration"),
    OUTDATED("Neo.TransientError.Transaction.Outdated"),
    UNAVAILABLE("Neo.TransientError.General.DatabaseUnavailable"),
    MEMORY_BUSY("Neo.TransientError.General.MemoryPoolOutOfMemoryError"),
    EXECUTION_FAILED("Neo.DatabaseError.Statement.ExecutionFailed"),
    UNKNOWN("Neo.DatabaseError.General.UnknownError");

    final String code;

    Status(String code) {
        this.code = code;
    }

    public Failure failure(String message) {
        return new Failure(code, message, 0, 0);
    }
}
