/**
 * Runs the openCypher TCK through the public API, once under each {@link dev.hypha.Setup}.
 *
 * <p>Two system properties narrow a run: {@code -Dtck.setup=default} and {@code -Dtck.feature=Match.*}, a regular
 * expression for the names of feature files.
 */
package dev.hypha.tck;
