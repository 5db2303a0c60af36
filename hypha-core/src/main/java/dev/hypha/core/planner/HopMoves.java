package dev.hypha.core.planner;

import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.MatchOperator.Intersect.Join;
import dev.hypha.core.plan.Operator;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import java.util.List;

/** The moves that match a hop from a bound end, alone or intersected with a second one. */
final class HopMoves {
    private final PatternSearch search;

    HopMoves(PatternSearch search) {
        this.search = search;
    }

    void offer(Partial partial, int index, Link.Hop hop, boolean mayIntersect, List<Partial> moves) {
        boolean fromBound = search.isBound(partial, hop.from());
        boolean toBound = search.isBound(partial, hop.to());
        if (search.isBound(partial, hop.relationship())) {
            moves.add(ends(search, partial.copy(), index, hop, hop));
        } else if (fromBound && toBound) {
            moves.add(into(partial, index, hop));
            moves.add(into(partial, index, Hops.reverse(hop)));
        } else if (fromBound || toBound) {
            Link.Hop turned = fromBound ? hop : Hops.reverse(hop);
            moves.add(expand(partial, index, turned));
            if (mayIntersect) {
                offerIntersections(partial, index, turned, moves);
            }
        }
    }

    /** Reads the ends of a bound relationship. {@code checked} is the hop without the types that are certain. */
    static Partial ends(PatternSearch search, Partial next, int index, Link.Hop checked, Link.Hop hop) {
        Estimator estimator = search.estimator;
        boolean fromBound = search.isBound(next, hop.from());
        boolean toBound = search.isBound(next, hop.to());
        double factor = (hop.direction() == Direction.BOTH ? 2 : 1)
                / (fromBound ? estimator.nodes(hop.from()) : 1)
                / (toBound ? estimator.nodes(hop.to()) : 1);
        return next.add(new MatchOperator.Ends(checked, fromBound, toBound), factor, 2)
                .solve(index, hop);
    }

    private Partial expand(Partial partial, int index, Link.Hop hop) {
        Estimator estimator = search.estimator;
        double work =
                1.5 * estimator.visit(hop.from(), partial.ascending) + 2 * bias(hop) * estimator.fanOut(hop, false);
        Operator expand = new MatchOperator.Expand(hop, false, search.isRead(hop.relationship()));
        return partial.copy().add(expand, estimator.fanOut(hop, true), work).solve(index, hop);
    }

    /**
     * Breaks ties in favour of forward hops, so that the order in which a pattern is written does not. An import numbers
     * relationships by their starts, and to-one hops mostly point forwards.
     */
    private static double bias(Link.Hop hop) {
        return hop.direction() == Direction.INCOMING ? 1.001 : 1;
    }

    private Partial into(Partial partial, int index, Link.Hop hop) {
        Operator expand = new MatchOperator.Expand(hop, true, search.isRead(hop.relationship()));
        return partial.copy().add(expand, closes(hop), searchWork(partial, hop)).solve(index, hop);
    }

    private double searchWork(Partial partial, Link.Hop hop) {
        Estimator estimator = search.estimator;
        double probes = (hop.direction() == Direction.BOTH ? 2 : 1) * (1 + Math.log1p(estimator.fanOut(hop, false)));
        return estimator.visit(hop.from(), partial.ascending) + estimator.searchStep(hop, partial.ascending) * probes;
    }

    /** The chance that a hop joins two given nodes. Nodes that are linked already are far likelier than any two. */
    private double closes(Link.Hop hop) {
        return Math.min(1, 4 * search.estimator.fanOut(hop, true) / search.estimator.nodes(hop.to()));
    }

    private void offerIntersections(Partial partial, int index, Link.Hop driver, List<Partial> moves) {
        Symbol target = driver.to();
        for (int other : search.graph.linksOf(target)) {
            if (other != index
                    && !partial.links.get(other)
                    && search.graph.links.get(other) instanceof Link.Hop hop
                    && !hop.relationship().equals(driver.relationship())
                    && !search.isBound(partial, hop.relationship())
                    && search.isBound(partial, Hops.to(target, hop).from())) {
                Partial next = partial.copy();
                next.links.set(other);
                Link.Hop probe = Hops.to(target, hop);
                if (search.isRead(hop.relationship())) {
                    // The few pairs that are left are searched again, for their relationships.
                    intersect(next, index, driver, probe, Join.ANY)
                            .add(new MatchOperator.Expand(probe, true, true), 1, searchWork(next, probe));
                } else {
                    intersect(next, index, driver, probe, Join.EACH);
                }
                moves.add(next.solve(other, hop));
            }
        }
        for (int other : search.graph.conditionsOf(target)) {
            Link.Hop absent = search.graph.conditions.get(other).absentHop();
            if (absent != null && isBoundNode(partial, Hops.to(target, absent).from())) {
                Partial next = partial.copy();
                next.conditions.set(other);
                moves.add(intersect(next, index, driver, Hops.to(target, absent), Join.NONE));
            }
        }
    }

    private boolean isBoundNode(Partial partial, Symbol symbol) {
        return search.graph.nodes.contains(symbol) && search.isBound(partial, symbol);
    }

    private Partial intersect(Partial next, int index, Link.Hop driver, Link.Hop probe, Join join) {
        boolean lists = search.isRead(driver.relationship());
        Estimator estimator = search.estimator;
        next.links.set(index);
        Symbol excluded = CountMoves.takeExclusion(search, next, driver.to());
        boolean counts = search.wanted.allowsMultiplicities()
                && !lists
                && join != Join.ANY
                && CountMoves.isFinished(search, next, driver.to());
        double perMark = estimator.isLarge(driver.to()) ? 8 : 1;
        double changes = Math.min(1, next.bound.getOrDefault(probe.from(), next.rows) / next.rows);
        double found = estimator.fanOut(driver, true) * (join == Join.NONE ? 1 : closes(probe));
        double work = estimator.visit(driver.from(), next.ascending)
                + 10
                + perMark * bias(driver) * estimator.fanOut(driver, false)
                + changes * (200 + 3 * perMark * bias(probe) * estimator.fanOut(probe, false))
                + (counts ? 0 : 2 * found);
        Operator intersect = new MatchOperator.Intersect(driver, probe, join, excluded, counts, lists);
        return next.add(intersect, counts ? Math.min(1, found) : found, work).solve(index, driver);
    }
}
