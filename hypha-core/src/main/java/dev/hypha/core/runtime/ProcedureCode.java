package dev.hypha.core.runtime;

/** The code behind a procedure's signature. */
public sealed interface ProcedureCode permits ProcedureBody, BatchedProcedureBody {}
