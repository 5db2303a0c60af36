/** Errors and warnings, each with one of Neo4j's status codes and a place in the query's text. */
package dev.hypha.cypher.error;
