/**
 * Bytes and files: the one interface to the file system, checksummed blocks in immutable data files, and the
 * write-ahead log. Nothing here knows what a graph is. All numbers are little-endian.
 */
package dev.hypha.core.storage.io;
