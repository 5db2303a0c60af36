/** The algorithms themselves: arrays in, arrays out. A node is its number in a projection. None of them recurses. */
package dev.hypha.core.algorithm.compute;
