/**
 * Turns a CREATE PROPERTY GRAPH into a {@link dev.hypha.sql.model.MappedGraph}. The text is parsed, its names are looked
 * up in the {@link dev.hypha.sql.mapping.Tables} of a database or of its own CREATE TABLE statements, and what it leaves
 * out is taken from their keys.
 */
package dev.hypha.sql.mapping;
