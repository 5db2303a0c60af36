/**
 * The statements that change a schema. {@link dev.hypha.core.query.schema.SchemaChange} has a draft of it edited, and
 * gives the result to the back end, which builds the indexes and checks the constraints.
 */
package dev.hypha.core.query.schema;
