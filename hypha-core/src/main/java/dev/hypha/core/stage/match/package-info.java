/** The stages of {@link dev.hypha.core.plan.MatchOperator}. */
package dev.hypha.core.stage.match;
