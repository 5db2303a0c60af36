package dev.hypha.cypher.bound;

import java.util.List;

/**
 * Clauses that run in order, from one row. That row is empty at the top, and is the enclosing row in a subquery.
 *
 * @param columns what it returns; empty if it ends with a write or FINISH
 */
public record Query(List<Clause> clauses, List<Column> columns) {
    /** A returned column. Two columns may share a symbol. */
    public record Column(String name, Symbol symbol) {}
}
