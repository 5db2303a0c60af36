/** Neo4j's Graph Data Science library as a peer for algorithms. */
@NullMarked
package dev.hypha.bench.gds;

import org.jspecify.annotations.NullMarked;
