package dev.hypha.cypher.value;

/** The way that a relationship points, seen from the node where a step starts. */
public enum Direction {
    OUTGOING,
    INCOMING,
    /** Either way. A self-loop is one step, not two. */
    BOTH;

    public Direction reverse() {
        return switch (this) {
            case OUTGOING -> INCOMING;
            case INCOMING -> OUTGOING;
            case BOTH -> BOTH;
        };
    }
}
