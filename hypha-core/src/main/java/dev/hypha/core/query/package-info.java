/**
 * A statement from text to rows. {@link dev.hypha.core.query.Engine} has it bound, dispatched, planned and compiled,
 * or finds all that in its cache, and runs it in the right kind of transaction.
 */
package dev.hypha.core.query;
