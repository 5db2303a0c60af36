/** Both ends of the Bolt benchmark, for which the harness has no libraries. */
@NullMarked
package dev.hypha.bench.bolt;

import org.jspecify.annotations.NullMarked;
