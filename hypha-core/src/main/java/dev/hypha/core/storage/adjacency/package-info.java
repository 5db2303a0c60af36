/** Who is connected to whom: sorted neighbour lists for each group, type and direction, and the changes to them. */
package dev.hypha.core.storage.adjacency;
