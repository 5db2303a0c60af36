/** Writes one snapshot of a graph to files, in forms that an import reads back. Start at {@code ExportFormat}. */
package dev.hypha.cli.export;
