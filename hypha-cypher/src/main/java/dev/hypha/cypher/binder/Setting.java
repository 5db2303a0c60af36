package dev.hypha.cypher.binder;

/** Where a query stands, which decides how it may end and what it may do. */
enum Setting {
    STATEMENT,
    /** In {@code CALL (x) { }}. */
    SCOPED_CALL,
    /** In {@code CALL { }}, where a first WITH imports the variables. */
    IMPORTING_CALL,
    /** In {@code EXISTS}, {@code COUNT} or {@code COLLECT}. */
    EXPRESSION,
    FOREACH
}
