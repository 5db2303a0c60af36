/** What the executor's views of managed and mapped graphs share: cached rows, neighbour lists and translated queries. */
package dev.hypha.sql.graph;
