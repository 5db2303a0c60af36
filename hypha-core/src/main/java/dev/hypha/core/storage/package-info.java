/**
 * Keeps a graph, in a directory or in memory. Start at {@link dev.hypha.core.storage.Store}.
 *
 * <p>A {@code Version} is a checkpoint's immutable blocks with copy-on-write changes over them. A transaction's {@code
 * Writer} has an {@code Editor} derive a new version, and notes each step in a {@code Redo} record. A commit appends
 * that record to the log and publishes the version. A checkpoint folds a version's changes into new blocks, applies the
 * records that were committed in the meantime, and publishes the result. Records name their ids, so ids never change.
 *
 * <p>The subpackages build on each other in this order: {@code io}, {@code layer}, {@code column}, and then {@code
 * adjacency} and {@code index}.
 */
package dev.hypha.core.storage;
