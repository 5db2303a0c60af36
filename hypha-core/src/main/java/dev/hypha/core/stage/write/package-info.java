/** The stages of {@link dev.hypha.core.plan.WriteOperator}. */
package dev.hypha.core.stage.write;
