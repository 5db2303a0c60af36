/** JGraphT as a peer for algorithms. */
@NullMarked
package dev.hypha.bench.jgrapht;

import org.jspecify.annotations.NullMarked;
