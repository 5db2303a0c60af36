/**
 * Logical plans. A {@link dev.hypha.core.plan.Plan} is a list of steps, each fed by the one before; an operator with a
 * second input holds it as a nested plan. Each operator declares its {@link dev.hypha.core.plan.Shape}, which is all
 * that rules, liveness and EXPLAIN need to know about the operators that they are not looking for.
 */
package dev.hypha.core.plan;
