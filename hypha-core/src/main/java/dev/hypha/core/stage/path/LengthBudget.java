package dev.hypha.core.stage.path;

/** Tells a trail whether it could still reach the target within a length, and remembers if any was stopped by that. */
final class LengthBudget {
    private final BreadthFirst fromTarget;
    private final int limit;
    private boolean exceeded;

    /** {@code fromTarget} has searched backwards from the target to a depth of at least {@code limit}. */
    LengthBudget(BreadthFirst fromTarget, int limit) {
        this.fromTarget = fromTarget;
        this.limit = limit;
    }

    boolean admits(int node, int length) {
        int number = fromTarget.numberOf(node);
        if (number == BreadthFirst.NONE) {
            exceeded |= fromTarget.levelSize() > 0;
            return false;
        }
        boolean fits = length + fromTarget.depthOf(number) <= limit;
        exceeded |= !fits;
        return fits;
    }

    /** Whether a higher limit might give more. */
    boolean wasExceeded() {
        return exceeded;
    }
}
