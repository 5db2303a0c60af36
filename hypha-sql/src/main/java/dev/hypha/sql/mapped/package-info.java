/** The executor's view of a mapped graph, for the parts of a query that do not run in SQL. */
package dev.hypha.sql.mapped;
