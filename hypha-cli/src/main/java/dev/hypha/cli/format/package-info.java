/** Reads JSON Lines, GraphML and Parquet for an import, and holds what an export must write the same way. */
package dev.hypha.cli.format;
