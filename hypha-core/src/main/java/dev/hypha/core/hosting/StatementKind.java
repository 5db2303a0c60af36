package dev.hypha.core.hosting;

/** What a statement does to the graph. */
public enum StatementKind {
    READ,
    /** It writes, and returns nothing. */
    WRITE,
    READ_WRITE,
    SCHEMA
}
