/** The stages of {@link dev.hypha.core.plan.PathOperator}. */
package dev.hypha.core.stage.path;
