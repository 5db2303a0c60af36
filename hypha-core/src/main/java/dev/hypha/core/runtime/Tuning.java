package dev.hypha.core.runtime;

/**
 * The choices that change how a query runs and not what it returns, except that a vector index, which only a rewrite
 * uses, is approximate.
 *
 * @param rewrites false to match patterns as they are written, with no index and no rule
 * @param kernels false to evaluate every expression and aggregate on boxed values
 * @param parallelThreshold the estimated microseconds of work from which a pipeline is split among threads
 */
public record Tuning(boolean rewrites, boolean kernels, int batchSize, int threads, long parallelThreshold) {}
