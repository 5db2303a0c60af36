/** Kuzu as a benchmark peer. */
@NullMarked
package dev.hypha.bench.kuzu;

import org.jspecify.annotations.NullMarked;
