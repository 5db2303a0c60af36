/** The stages of {@link dev.hypha.core.plan.RowOperator}, but for grouping. */
package dev.hypha.core.stage.row;
