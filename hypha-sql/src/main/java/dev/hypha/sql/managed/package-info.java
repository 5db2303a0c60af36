/** Graphs in tables that Hypha makes: their layout, and the executor's reads and writes on them. */
package dev.hypha.sql.managed;
