package dev.hypha.core.plan;

/** What one step of a plan does. */
public sealed interface Operator permits MatchOperator, PathOperator, RowOperator, WriteOperator {
    Shape shape();
}
