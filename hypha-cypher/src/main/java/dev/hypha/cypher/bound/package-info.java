/**
 * The binder's output, from which every back end starts.
 *
 * <p>Names and scopes are gone: each variable is a {@link dev.hypha.cypher.bound.Symbol} that is defined once in the
 * whole statement. So is the syntax that says two things at once. For example
 *
 * <pre>{@code MATCH (p:Person {id: 1})-[:KNOWS]->(f) RETURN f.name AS name, count(*) + 1 AS n ORDER BY n}</pre>
 *
 * becomes
 *
 * <pre>{@code
 * Match      p -[r:KNOWS]-> f   where p:Person, p.id = 1
 * Aggregate  by name = f.name   computing c = count()
 * Let        n = c + 1
 * Sort       n
 * columns    name, n
 * }</pre>
 */
package dev.hypha.cypher.bound;
