package dev.hypha.cypher.function;

/** The operators with one operand. */
public enum UnaryOperation {
    NOT,
    NEGATE,
    PLUS,
    IS_NULL,
    IS_NOT_NULL
}
