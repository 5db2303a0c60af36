/**
 * A graph as algorithms want it. A {@link dev.hypha.core.algorithm.projection.Projection} numbers the chosen nodes from
 * 0 and lists their relationships; a {@link dev.hypha.core.algorithm.projection.Topology} is that list as CSR. Only
 * this package reads the graph, and only in large batches.
 */
package dev.hypha.core.algorithm.projection;
