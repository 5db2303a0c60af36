package dev.hypha.core.algorithm.compute;

/** A node with a number that belongs to it, such as its distance from another. */
public record Scored(int node, double score) {}
