package dev.hypha.core.plan;

/**
 * An operator in a plan.
 *
 * @param rows the estimated number of rows that it gives
 * @param cost its estimated time, in nanoseconds
 */
public record Step(Operator operator, double rows, double cost) {
    public Step with(Operator other) {
        return new Step(other, rows, cost);
    }
}
