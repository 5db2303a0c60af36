package dev.hypha.cypher.error;

/** The kinds of failure, with the status code that Neo4j's drivers know each by. */
public enum ErrorCode {
    SYNTAX_ERROR("Neo.ClientError.Statement.SyntaxError"),
    SEMANTIC_ERROR("Neo.ClientError.Statement.SemanticError"),
    PARAMETER_MISSING("Neo.ClientError.Statement.ParameterMissing"),
    TYPE_ERROR("Neo.ClientError.Statement.TypeError"),
    ARGUMENT_ERROR("Neo.ClientError.Statement.ArgumentError"),
    ARITHMETIC_ERROR("Neo.ClientError.Statement.ArithmeticError"),
    ENTITY_NOT_FOUND("Neo.ClientError.Statement.EntityNotFound"),
    ACCESS_MODE("Neo.ClientError.Statement.AccessMode"),
    EXTERNAL_RESOURCE_FAILED("Neo.ClientError.Statement.ExternalResourceFailed"),
    EXECUTION_FAILED("Neo.DatabaseError.Statement.ExecutionFailed"),
    PROCEDURE_NOT_FOUND("Neo.ClientError.Procedure.ProcedureNotFound"),
    PROCEDURE_CALL_FAILED("Neo.ClientError.Procedure.ProcedureCallFailed"),
    PROCEDURE_REGISTRATION_FAILED("Neo.ClientError.Procedure.ProcedureRegistrationFailed"),
    CONSTRAINT_VALIDATION_FAILED("Neo.ClientError.Schema.ConstraintValidationFailed"),
    CONSTRAINT_CREATION_FAILED("Neo.DatabaseError.Schema.ConstraintCreationFailed"),
    CONSTRAINT_ALREADY_EXISTS("Neo.ClientError.Schema.ConstraintAlreadyExists"),
    CONSTRAINT_NAME_TAKEN("Neo.ClientError.Schema.ConstraintWithNameAlreadyExists"),
    CONSTRAINT_DROP_FAILED("Neo.DatabaseError.Schema.ConstraintDropFailed"),
    INDEX_ALREADY_EXISTS("Neo.ClientError.Schema.IndexAlreadyExists"),
    INDEX_NAME_TAKEN("Neo.ClientError.Schema.IndexWithNameAlreadyExists"),
    INDEX_DROP_FAILED("Neo.DatabaseError.Schema.IndexDropFailed"),
    EQUIVALENT_SCHEMA_RULE("Neo.ClientError.Schema.EquivalentSchemaRuleAlreadyExists"),
    INVALID_TOKEN_NAME("Neo.ClientError.Schema.TokenNameError"),
    TRANSACTION_START_FAILED("Neo.DatabaseError.Transaction.TransactionStartFailed"),
    COMMIT_IN_DOUBT("Neo.DatabaseError.Transaction.TransactionCommitFailed"),
    TRANSACTION_NOT_FOUND("Neo.ClientError.Transaction.TransactionNotFound"),
    TERMINATED("Neo.ClientError.Transaction.Terminated"),
    TIMED_OUT("Neo.ClientError.Transaction.TransactionTimedOut"),
    MEMORY_LIMIT("Neo.ClientError.General.TransactionOutOfMemoryError"),
    MEMORY_BUSY("Neo.TransientError.General.MemoryPoolOutOfMemoryError"),
    OUTDATED("Neo.TransientError.Transaction.Outdated"),
    WRITER_BUSY("Neo.TransientError.Transaction.LockAcquisitionTimeout"),
    DATABASE_UNAVAILABLE("Neo.TransientError.General.DatabaseUnavailable"),
    STORAGE_DAMAGED("Neo.DatabaseError.General.StorageDamageDetected"),
    STORAGE_FAILED("Neo.DatabaseError.General.UnknownError"),
    INVALID_INPUT("Neo.ClientError.General.InvalidArguments");

    private final String status;

    ErrorCode(String status) {
        this.status = status;
    }

    public String status() {
        return status;
    }
}
