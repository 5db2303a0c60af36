/**
 * Turns a bound query into a plan.
 *
 * <p>{@code ClausePlanner} takes the clauses in order, knowing from {@code Demand} what later ones want of each. It
 * gathers adjacent MATCH clauses into a {@code QueryGraph}, for which {@code PatternSearch} finds the cheapest sequence
 * of the moves that the {@code *Moves} classes offer. The finished list of steps goes to the rewrite rules.
 */
package dev.hypha.core.planner;
