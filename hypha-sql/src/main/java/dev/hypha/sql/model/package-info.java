/** How a graph and its values lie in SQL tables. The translator and the code that reads and writes them share this. */
package dev.hypha.sql.model;
