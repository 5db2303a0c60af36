package dev.hypha.cypher.function;

/** The infix operators other than AND and OR, which do not always evaluate both sides. */
public enum BinaryOperation {
    ADD,
    SUBTRACT,
    MULTIPLY,
    DIVIDE,
    MODULO,
    POWER,
    CONCATENATE,
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    XOR,
    IN,
    STARTS_WITH,
    ENDS_WITH,
    CONTAINS,
    MATCHES
}
