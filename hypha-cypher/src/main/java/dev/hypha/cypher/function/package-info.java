/**
 * Operators, scalar functions and aggregates, each defined once, on values.
 *
 * <p>They throw errors without a position, which the caller adds.
 */
package dev.hypha.cypher.function;
