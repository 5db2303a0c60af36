/**
 * The one interface through which queries read and write a graph. Reads take a batch of ids at a time.
 *
 * <p>Ids are non-negative {@code int}s. In a batch, -1 stands for null: it has no labels, properties or neighbours.
 * Labels, types and keys are plain strings, and one that the graph has never seen is no error.
 */
package dev.hypha.core.graph;
