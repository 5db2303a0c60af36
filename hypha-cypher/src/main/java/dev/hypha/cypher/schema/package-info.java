/** What a user may declare about a graph: indexes, constraints and typed tables. */
package dev.hypha.cypher.schema;
