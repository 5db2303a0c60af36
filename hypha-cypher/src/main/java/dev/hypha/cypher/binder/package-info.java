/**
 * From the syntax tree to the bound tree: resolves names, infers types, and reports every error that needs no data.
 *
 * <p>An inferred type is the set of values that an expression may have, and an expression is refused only when none of
 * them would do. So {@code x + 1} passes when {@code x} may be a string or a map, and fails when it is surely a map.
 * Inference does not follow which values may be null.
 */
package dev.hypha.cypher.binder;
