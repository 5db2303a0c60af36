/**
 * Where operators put the rows that their memory budget has no room for. A frame here has its columns in the slots 0, 1,
 * 2 and so on, and no weights. Spilling never changes the rows of a query, nor their order.
 */
package dev.hypha.core.spill;
