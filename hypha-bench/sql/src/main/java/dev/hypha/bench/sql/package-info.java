/** The benchmark's graph as SQL tables, and translated queries against hand-written ones. */
@NullMarked
package dev.hypha.bench.sql;

import org.jspecify.annotations.NullMarked;
