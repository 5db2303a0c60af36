/**
 * The segments of search indexes, on Lucene. A full-text segment is a small Lucene index. A vector segment is a graph
 * that Lucene's HNSW classes build and search, in a layout of our own. Both are read straight from the database's blocks.
 */
package dev.hypha.search;
