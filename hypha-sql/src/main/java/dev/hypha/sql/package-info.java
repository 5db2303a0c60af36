/** Cypher on an SQL database. Start at {@link dev.hypha.sql.SqlDatabase}. */
package dev.hypha.sql;
