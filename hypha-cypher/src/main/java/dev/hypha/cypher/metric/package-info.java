/** Distances between vectors, and the loops that work them out, with SIMD where the JVM offers it. */
package dev.hypha.cypher.metric;
