/**
 * Graph algorithms as Cypher sees them. {@link dev.hypha.core.algorithm.Algorithms} declares each once, and makes both a
 * function and a procedure of it. The bodies here read their options, take a {@code projection} of the graph, hand it
 * to {@code compute}, and turn the arrays that come back into columns.
 */
package dev.hypha.core.algorithm;
