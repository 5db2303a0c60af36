/**
 * Evaluates expressions a frame at a time.
 *
 * <p>What an operator or function means is defined once, on values, in {@code hypha-cypher}. The classes here apply
 * that definition to each row, unless a kernel knows the forms of the vectors and can do the same on primitives.
 */
package dev.hypha.core.expression;
