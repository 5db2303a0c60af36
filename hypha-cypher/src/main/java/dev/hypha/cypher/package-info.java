/**
 * The way in to the front end: {@link dev.hypha.cypher.Cypher}.
 *
 * <pre>
 * text → syntax (tokens, tree) → binder (scopes, types, errors) → bound (symbols, clauses)
 * </pre>
 *
 * <p>The packages {@code value}, {@code type}, {@code function} and {@code temporal} define what the bound tree's
 * operators and functions mean.
 */
package dev.hypha.cypher;
