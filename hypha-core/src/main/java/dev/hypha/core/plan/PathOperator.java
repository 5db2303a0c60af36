package dev.hypha.core.plan;

import static dev.hypha.core.plan.Shape.Trait.READS_GRAPH;
import static dev.hypha.core.plan.Shape.Trait.ROW_WISE;
import static dev.hypha.core.plan.Shape.Trait.UNBOUNDED;

import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The operators that match a repeated pattern. */
public sealed interface PathOperator extends Operator {
    /**
     * One round of a repeat, in the direction of travel: a plan that starts with {@code first} bound.
     *
     * @param relationships in the order in which they are travelled
     * @param plain the only hop, if there is just one and it has no conditions
     */
    record Round(Plan plan, Symbol first, Symbol last, List<Symbol> relationships, Link.@Nullable Hop plain) {
        Shape addTo(Shape shape) {
            return shape.runs(plan, List.of(first), List.of());
        }
    }

    /**
     * A repeat as it is travelled. Its {@code from} is bound, and its {@code to} too if {@code into}.
     *
     * @param reversed whether travel is from right to left, so that lists must be turned around
     */
    record Travel(Symbol from, Symbol to, boolean into, Round round, int min, int max, boolean reversed) {
        Shape shape(String name) {
            return round.addTo(new Shape(name, ROW_WISE, READS_GRAPH))
                    .reads(from)
                    .binds(to, into)
                    .detail(() -> "(" + from + ") to (" + to + ") in " + min + ".."
                            + (max == Link.Repeat.UNBOUNDED ? "" : String.valueOf(max)) + " rounds");
        }
    }

    /** The lists of a repeat that somebody reads. */
    record Lists(@Nullable Symbol trail, List<Link.Group> groups) {
        Shape addTo(Shape shape) {
            return shape.definesIf(true, trail)
                    .defines(groups.stream().map(Link.Group::list).toList());
        }
    }

    /**
     * One row for each way to travel without using a relationship twice.
     *
     * @param ordered whether all the rows for one input row must come before those for the next
     * @param budget inside {@link Exhaustive}, the symbol that holds its limit on length
     */
    record Trails(
            Travel travel,
            Lists lists,
            boolean ordered,
            @Nullable Symbol budget) implements PathOperator {
        @Override
        public Shape shape() {
            return lists.addTo(travel.shape("Trails"))
                    .with(UNBOUNDED, true)
                    .reads(budget == null ? List.of() : List.of(budget));
        }
    }

    /** One row for each node that can be reached, by breadth-first search. Rounds are single hops, and min is 0 or 1. */
    record Reach(Travel travel) implements PathOperator {
        @Override
        public Shape shape() {
            return travel.shape("Reach");
        }
    }

    /** A search from both ends, for a shortest-path pattern that is one repeated hop with a min of 0 or 1. */
    record Direct(Travel forward, Round backward, Lists lists, Link.Hop hop) {}

    /**
     * Any shortest-path pattern, by trying longer and longer trails.
     *
     * @param plan the pattern from left to right
     * @param relaxed a hop that can take every step that the pattern can, for a lower bound on the remaining length
     * @param trails the lists of relationships, which with {@code hops} single ones make up the length
     */
    record Exhaustive(Plan plan, Symbol budget, Link.Hop relaxed, List<Symbol> trails, int hops) {}

    /**
     * The shortest matches between two bound nodes. {@code exhaustive} serves whatever {@code direct} cannot.
     *
     * @param outputs the pattern's symbols that somebody reads
     */
    record Shortest(Link.Shortest link, @Nullable Direct direct, Exhaustive exhaustive, List<Symbol> outputs)
            implements PathOperator {
        @Override
        public Shape shape() {
            return new Shape(direct == null ? "ShortestExhaustive" : "ShortestBothEnds", ROW_WISE, READS_GRAPH)
                    .runs(exhaustive.plan(), List.of(exhaustive.budget()), List.of())
                    .reads(link.from(), link.to())
                    .defines(outputs)
                    .detail(() -> "(" + link.from() + ") to (" + link.to() + "), " + link.count()
                            + (link.groups() ? " length(s)" : " path(s)"));
        }
    }
}
