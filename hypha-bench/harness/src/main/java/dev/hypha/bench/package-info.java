/**
 * The benchmark. {@code Benchmark} has an {@code EngineRun} start a {@code Worker} JVM for each engine in turn; there a
 * {@code Trial} times each query, and at the end a {@code Report} compares what they stored.
 */
@NullMarked
package dev.hypha.bench;

import org.jspecify.annotations.NullMarked;
