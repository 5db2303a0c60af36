/** Neo4j as a benchmark peer. */
@NullMarked
package dev.hypha.bench.neo4j;

import org.jspecify.annotations.NullMarked;
