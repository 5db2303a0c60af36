/** Reads CSV files: whole graphs for a bulk import, and single records for LOAD CSV. */
package dev.hypha.core.load;
