/**
 * Keeps a graph, in a directory or in memory. Start at {@link dev.hypha.core.storage.Store}.
 *
 * <p>A {@code Version} is a checkpoint's immutable blocks with copy-on-write changes over them. A transaction's {@code
 * Writer} has an {@code Editor} derive a new version, and notes each step in a {@code Redo} record. A commit appends
 * that record to the log and publishes the version. A checkpoint folds a version's changes into new blocks, applies the
 * records that were committed in the meantime, and publishes the result. Records name their ids, so ids never change.
 *
 * <p>A commit is <em>pending</em> while it waits for a sync, and then <em>settled</em>: confirmed, or taken back. Its
 * <em>weight</em> measures the memory and recovery time that it costs, and the <em>backlog</em> is the weight that no
 * checkpoint has taken in. A checkpoint's <em>cut</em> starts a new log, for the commits that it will not hold.
 *
 * <p>The subpackages build on each other in this order: {@code io}, {@code layer}, {@code column}, and then {@code
 * adjacency}, {@code index} and {@code search}.
 */
package dev.hypha.core.storage;
