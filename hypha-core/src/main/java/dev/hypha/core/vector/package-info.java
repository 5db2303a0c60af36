/**
 * Columns of values in flight between storage and operators.
 *
 * <p>A vector never changes once it is made, so any number of frames and threads may share it. It does not know its
 * length: its arrays may be longer than the frame that holds it. Its form is chosen batch by batch, since a property
 * may differ in type from node to node, and every reader can fall back on {@link dev.hypha.core.vector.Vector#get}.
 */
package dev.hypha.core.vector;
