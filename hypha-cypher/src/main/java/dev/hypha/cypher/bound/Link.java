package dev.hypha.cypher.bound;

import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.value.Direction;
import java.util.Collections;
import java.util.List;

/** A connection between two nodes of a pattern, with {@code from} on the left as it was written. */
public sealed interface Link {
    Symbol from();

    Symbol to();

    /**
     * One relationship.
     *
     * @param types the distinct types that it may have, or empty for any. Other type tests are conditions.
     */
    record Hop(Symbol from, Symbol relationship, Symbol to, Direction direction, List<String> types) implements Link {
        /** Whether their types let two hops match the same relationship. */
        public boolean mayShareType(Hop other) {
            return types.isEmpty() || other.types.isEmpty() || !Collections.disjoint(types, other.types);
        }
    }

    /**
     * A chain of hops that repeats: a variable-length relationship or a quantified path pattern. The body's symbols
     * are its own. The first hop of the first round starts at {@code from}, and the last hop of the last round ends at
     * {@code to}.
     *
     * @param body hops from left to right, whose conditions hold for every round and may read symbols from outside
     * @param max {@link #UNBOUNDED} for no limit
     * @param trail the list of all the relationships from left to right, which is the variable of {@code [r*]}. It may
     *     have been defined earlier.
     * @param groups the lists that the body's named symbols are known by outside
     */
    record Repeat(Symbol from, Symbol to, Pattern body, int min, int max, Symbol trail, List<Group> groups)
            implements Link {
        public static final int UNBOUNDED = Integer.MAX_VALUE;
    }

    /** The values that {@code element} took in each round of a {@link Repeat}. */
    record Group(Symbol element, Symbol list) {}

    /**
     * For each pair of end nodes, the shortest matches of a chain of hops and repeats. The body's symbols are visible
     * outside.
     *
     * @param body from left to right, starting at {@code from} and ending at {@code to}. Its conditions hold before
     *     the choice: those written inside it and, for {@code shortestPath}, those of the WHERE that read the path.
     *     Conditions on one end node alone stand in the enclosing pattern.
     * @param count how many paths or, if {@code groups}, how many different lengths to keep
     * @param function whether it was written as {@code shortestPath} or {@code allShortestPaths}
     */
    record Shortest(
            Symbol from, Symbol to, Pattern body, long count, boolean groups, boolean function, Position position)
            implements Link {}
}
