/**
 * Turns a bound query into one SQL statement that means exactly the same.
 *
 * <p>Clauses add to one SELECT for as long as they can, and then go on in another that reads it. Everything is lazy: a
 * node is a way to ask for its parts, and only asking adds a column to a subquery or joins a node's table. So
 *
 * <pre>{@code MATCH (a)-[:KNOWS]->(b) WITH b, count(*) AS n RETURN b.name, n}</pre>
 *
 * never reads {@code a}, and groups by the id and the name of {@code b} alone.
 *
 * <p>Each value has a type that is known here, from a mapped table's columns or a managed graph's record of its
 * properties. What SQL cannot do for a type is {@link dev.hypha.sql.model.Untranslatable}. What it cannot do for
 * some values, such as an overflow, gets a guard that ends the statement. Neither ever becomes a wrong answer.
 */
package dev.hypha.sql.translate;
