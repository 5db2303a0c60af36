/**
 * Cypher inside SQL. Each call of {@code cypher()} is replaced by a subquery before the database sees the statement: the
 * query's translation or, if it has none or writes, its rows as one bind parameter.
 */
package dev.hypha.sql.embed;
