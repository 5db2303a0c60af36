/**
 * Where a database keeps its graph: in Hypha's own store, or in another database that can also run the start of a query
 * by itself. The engine is the same over both.
 */
package dev.hypha.core.backend;
