/** ArcadeDB as a benchmark peer. */
@NullMarked
package dev.hypha.bench.arcadedb;

import org.jspecify.annotations.NullMarked;
