package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.Plan;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The moves that count matches and do not list them. They apply to a branch of the pattern that hangs from one bound
 * node, and none of whose symbols anything outside it reads. Such a branch only repeats each row, once for each match;
 * self-loops and parallel relationships are matches like any other, and a null node has none.
 */
final class CountMoves {
    private record Branch(Symbol root, BitSet links, BitSet conditions, Set<Symbol> symbols) {}

    private final PatternSearch search;
    private final Map<Branch, Partial> planned = new HashMap<>();

    CountMoves(PatternSearch search) {
        this.search = search;
    }

    void offer(Partial partial, int index, Link.Hop written, boolean mayMultiply, List<Partial> moves) {
        boolean fromBound = search.isBound(partial, written.from());
        if (fromBound == search.isBound(partial, written.to()) || search.isBound(partial, written.relationship())) {
            return;
        }
        Link.Hop hop = fromBound ? written : Hops.reverse(written);
        Estimator estimator = search.estimator;
        Partial next = partial.copy();
        next.links.set(index);
        Symbol excluded = takeExclusion(search, next, hop.to());
        List<Link.Hop> taken = takeUniqueness(next, hop);
        if (search.graph.linksOf(hop.relationship()).size() == 1
                && isFinished(search, next, hop.relationship())
                && isFinished(search, next, hop.to())) {
            double work = estimator.visit(hop.from(), partial.ascending) * 0.6
                    + (excluded == null ? 1 : 15)
                    + 2.0 * taken.size();
            next.add(new MatchOperator.Degree(hop, excluded, taken), someMatch(estimator.fanOut(hop, true)), work);
            moves.add(next.solve(index, hop));
        } else if (mayMultiply) {
            Branch branch = branch(partial, index, hop.from());
            if (branch != null) {
                moves.add(multiply(partial, branch));
            }
        }
    }

    /** Marks as tested the conditions that keep a hop apart from matched ones whose ends tell if it could use them. */
    private List<Link.Hop> takeUniqueness(Partial partial, Link.Hop hop) {
        List<Link.Hop> taken = new ArrayList<>();
        for (int index : search.graph.conditionsOf(hop.relationship())) {
            Symbol other = search.graph.conditions.get(index).differsFrom(hop.relationship());
            for (int link : other == null ? List.<Integer>of() : search.graph.linksOf(other)) {
                if (partial.links.get(link)
                        && !partial.conditions.get(index)
                        && search.graph.links.get(link) instanceof Link.Hop matched
                        && matched.relationship().equals(other)
                        && (hop.types().isEmpty()
                                || (!matched.types().isEmpty() && hop.types().containsAll(matched.types())))
                        && (hop.direction() == Direction.BOTH || matched.direction() != Direction.BOTH)) {
                    partial.conditions.set(index);
                    taken.add(matched.direction() == Direction.INCOMING ? Hops.reverse(matched) : matched);
                }
            }
        }
        return taken;
    }

    /** Whether nothing is left that reads a node or relationship. */
    static boolean isFinished(PatternSearch search, Partial partial, Symbol node) {
        return !search.isReadAfterwards(node)
                && search.graph.linksOf(node).stream().allMatch(partial.links::get)
                && search.graph.conditionsOf(node).stream().allMatch(partial.conditions::get);
    }

    /** Marks one condition {@code node <> other} as tested, and returns the other node; null if there is none. */
    static @Nullable Symbol takeExclusion(PatternSearch search, Partial partial, Symbol node) {
        for (int index : search.graph.conditionsOf(node)) {
            Symbol other = search.graph.conditions.get(index).differsFrom(node);
            if (other != null && search.graph.nodes.contains(other) && search.isBound(partial, other)) {
                partial.conditions.set(index);
                return other;
            }
        }
        return null;
    }

    private static double someMatch(double matches) {
        return matches >= 1 ? 1 - Math.exp(-3 * matches) : matches * 0.9;
    }

    /** Everything that is tied to a link other than through {@code root}; null if that is more than a branch. */
    private @Nullable Branch branch(Partial partial, int first, Symbol root) {
        Branch branch = new Branch(root, new BitSet(), new BitSet(), new HashSet<>());
        Deque<Symbol> open = new ArrayDeque<>(Clauses.symbols(search.graph.links.get(first)));
        while (!open.isEmpty()) {
            Symbol symbol = open.pop();
            if (symbol.equals(root) || !branch.symbols.add(symbol)) {
                continue;
            } else if (search.isBound(partial, symbol) || search.isReadAfterwards(symbol)) {
                return null;
            }
            for (int index : search.graph.linksOf(symbol)) {
                if (!(search.graph.links.get(index) instanceof Link.Hop hop)) {
                    return null;
                }
                branch.links.set(index);
                open.addAll(Clauses.symbols(hop));
            }
            for (int index : search.graph.conditionsOf(symbol)) {
                branch.conditions.set(index);
                open.addAll(search.graph.conditions.get(index).symbols());
            }
        }
        return branch;
    }

    private Partial multiply(Partial partial, Branch branch) {
        double roots = search.estimator.nodes(branch.root);
        Partial inner = planned.get(branch);
        if (inner == null) {
            inner = plan(branch, roots);
            planned.put(branch, inner);
        }
        boolean remembers = !search.planner.isAfterWrite() && partial.rows > 1.5 * roots;
        double once = (inner.cost + 4 * inner.rows) / roots + 3;
        double work = remembers ? once * roots / partial.rows + search.estimator.visit(branch.root, null) : once;
        Partial next = partial.copy();
        next.links.or(branch.links);
        next.conditions.or(branch.conditions);
        Operator multiply =
                new MatchOperator.Multiply(new Plan(inner.steps), remembers ? branch.root : null, false, List.of());
        return next.add(multiply, someMatch(inner.rows / roots), work).bind(branch.symbols);
    }

    /** Plans a branch for one row of each root, by starting as if everything else were done. */
    private Partial plan(Branch branch, double roots) {
        Partial start = new Partial(roots);
        start.bind(search.graph.own.stream()
                .filter(symbol -> !branch.symbols.contains(symbol))
                .toList());
        start.links.set(0, search.graph.links.size());
        start.links.andNot(branch.links);
        start.conditions.set(0, search.graph.conditions.size());
        start.conditions.andNot(branch.conditions);
        return search.complete(start, false);
    }
}
