/**
 * Reads files: whole graphs for a bulk import, and single records for LOAD CSV.
 *
 * <pre>
 * bytes ─ TextFiles ─ CsvLayout ─ CsvCursor ─┬─ CsvRecords (LOAD CSV)
 *                                            └─ CsvFile ──┬─ ImportPlan ─ Input ─ NodeFile, RelationshipFile
 *                       FileFormat ─ Document ────────────┘
 * </pre>
 *
 * A file whose header does not say what its columns are for is a {@code Table}. {@code Headings} picks its key or its
 * ends, and {@code ColumnSurvey} its types.
 */
package dev.hypha.core.load;
