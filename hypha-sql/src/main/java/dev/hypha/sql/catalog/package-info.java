/** The table that lists a database's graphs, and what it holds about each. */
package dev.hypha.sql.catalog;
