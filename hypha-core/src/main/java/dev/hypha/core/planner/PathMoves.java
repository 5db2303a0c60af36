package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.PathOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The moves that match a repeat or a shortest-path pattern. */
final class PathMoves {
    /** Rounds beyond the first few that are allowed add nothing to an estimate but noise. */
    private static final int ESTIMATED_ROUNDS = 4;

    private final PatternSearch search;
    private final Map<List<Object>, PathOperator.Round> rounds = new HashMap<>();
    private final Map<Link.Shortest, Operator> shortest = new HashMap<>();

    PathMoves(PatternSearch search) {
        this.search = search;
    }

    void offer(Partial partial, int index, List<Partial> moves) {
        Link link = search.graph.links.get(index);
        boolean fromBound = search.isBound(partial, link.from());
        boolean toBound = search.isBound(partial, link.to());
        if (!search.areBound(partial, QueryGraph.outerSymbols(link))) {
            return;
        } else if (link instanceof Link.Repeat repeat) {
            if (fromBound) {
                moves.add(repeat(partial.copy(), repeat, false, toBound).solve(index, link));
            }
            if (toBound && search.budget == null) {
                moves.add(repeat(partial.copy(), repeat, true, fromBound).solve(index, link));
            }
        } else if (fromBound && toBound) {
            Operator operator = shortest.computeIfAbsent((Link.Shortest) link, this::shortest);
            moves.add(partial.copy().add(operator, 1, 20_000).solve(index, link));
        }
    }

    private Partial repeat(Partial next, Link.Repeat repeat, boolean reversed, boolean into) {
        PathOperator.Travel travel = travel(repeat, reversed, into);
        PathOperator.Round round = travel.round();
        double fanOut = round.plan().rows(1);
        double trails = 0;
        long last = Math.min(repeat.max(), (long) repeat.min() + ESTIMATED_ROUNDS);
        for (long length = repeat.min(); length <= last; length++) {
            trails += Math.min(Math.pow(fanOut, (double) length), 1e12);
        }
        double ends = search.estimator.nodes(travel.to());
        PathOperator.Lists lists = lists(repeat, search::isRead);
        if (needsOnlyEnds(repeat, round, lists)) {
            double reached = Math.min(trails, search.estimator.nodes(round.last()));
            return next.add(
                    new PathOperator.Reach(travel), into ? Math.min(1, reached / ends) : reached, 300 + 10 * reached);
        }
        Operator operator = new PathOperator.Trails(travel, lists, search.wanted.ordered(), search.budget);
        return next.add(operator, into ? trails / ends : trails, 100 + 30 * trails);
    }

    /**
     * Whether a breadth-first search will do. It finds shortest walks, which repeat no relationship, so it reaches
     * just the nodes that trails reach, as long as no trail is ruled out for being too short. An undirected walk back
     * to the start is the exception, which the search handles for a plain hop.
     */
    private boolean needsOnlyEnds(Link.Repeat repeat, PathOperator.Round round, PathOperator.Lists lists) {
        List<Link.Hop> hops = Hops.within(repeat);
        return search.wanted.rows() == Demand.Rows.DISTINCT
                && lists.trail() == null
                && lists.groups().isEmpty()
                && isSearchable(repeat)
                && (round.plain() != null
                        || repeat.min() == 0
                        || hops.getFirst().direction() != Direction.BOTH);
    }

    private static boolean isSearchable(Link.Repeat repeat) {
        return repeat.body().links().size() == 1
                && repeat.min() <= 1
                && repeat.min() <= repeat.max()
                && repeat.body().conditions().stream().allMatch(Expressions::isDeterministic);
    }

    private static PathOperator.Lists lists(Link.Repeat repeat, Predicate<Symbol> read) {
        return new PathOperator.Lists(
                read.test(repeat.trail()) ? repeat.trail() : null,
                repeat.groups().stream()
                        .filter(group -> read.test(group.list()))
                        .toList());
    }

    private PathOperator.Travel travel(Link.Repeat repeat, boolean reversed, boolean into) {
        PathOperator.Round round = rounds.computeIfAbsent(List.of(repeat, reversed), _ -> round(repeat, reversed));
        return new PathOperator.Travel(
                reversed ? repeat.to() : repeat.from(),
                reversed ? repeat.from() : repeat.to(),
                into,
                round,
                repeat.min(),
                repeat.max(),
                reversed);
    }

    private PathOperator.Round round(Link.Repeat repeat, boolean reversed) {
        List<Link.Hop> hops = reversed
                ? Hops.within(repeat).reversed().stream().map(Hops::reverse).toList()
                : Hops.within(repeat);
        Symbol first = hops.getFirst().from();
        Symbol last = hops.getLast().to();
        Set<Symbol> inner = Clauses.symbols(repeat.body());
        Predicate<Symbol> given = symbol -> symbol.equals(first) || !inner.contains(symbol);
        Wanted everything = new Wanted(_ -> true, Demand.Rows.LISTED, false);
        Plan plan = PatternSearch.plan(search.planner, List.of(repeat.body()), given, everything, 1);
        boolean plain = hops.size() == 1
                && plan.steps().size() == 1
                && !first.equals(last)
                && plan.steps().getFirst().operator() instanceof MatchOperator.Expand;
        return new PathOperator.Round(
                plan, first, last, hops.stream().map(Link.Hop::relationship).toList(), plain ? hops.getFirst() : null);
    }

    private Operator shortest(Link.Shortest link) {
        Set<Symbol> inner = Clauses.symbols(link.body());
        inner.removeIf(
                symbol -> symbol.equals(link.from()) || symbol.equals(link.to()) || !search.graph.own.contains(symbol));
        List<Symbol> outputs = inner.stream().filter(search::isRead).toList();
        return new PathOperator.Shortest(link, direct(link, outputs), exhaustive(link, inner), outputs);
    }

    private PathOperator.@Nullable Direct direct(Link.Shortest link, List<Symbol> outputs) {
        Pattern body = link.body();
        if (!search.planner.tuning.rewrites()
                || link.count() != 1
                || body.links().size() != 1
                || !(body.links().getFirst() instanceof Link.Repeat written)
                || !isSearchable(written)
                || !search.graph.own.contains(written.trail())) {
            return null;
        }
        List<Expression> added = new ArrayList<>();
        for (Expression condition : body.conditions()) {
            List<Expression> implied = RoundConditions.implied(condition, written, Clauses.symbols(body));
            if (implied.isEmpty()) {
                return null;
            }
            added.addAll(implied);
        }
        Link.Repeat repeat = RoundConditions.with(written, added);
        return new PathOperator.Direct(
                travel(repeat, false, true),
                travel(repeat, true, true).round(),
                lists(repeat, outputs::contains),
                Hops.within(repeat).getFirst());
    }

    private PathOperator.Exhaustive exhaustive(Link.Shortest link, Set<Symbol> inner) {
        Planner planner = search.planner;
        Symbol budget = planner.newSymbol("budget");
        QueryGraph graph = new QueryGraph(planner, List.of(link.body()), symbol -> !inner.contains(symbol));
        Plan plan = new PatternSearch(planner, graph, new Wanted(_ -> true, Demand.Rows.LISTED, false), budget).plan(1);
        List<Link.Hop> hops = Hops.within(link);
        Direction first = hops.getFirst().direction();
        Link.Hop relaxed = new Link.Hop(
                link.from(),
                budget,
                link.to(),
                hops.stream().allMatch(hop -> hop.direction() == first) ? first : Direction.BOTH,
                hops.stream().anyMatch(hop -> hop.types().isEmpty())
                        ? List.of()
                        : hops.stream()
                                .flatMap(hop -> hop.types().stream())
                                .distinct()
                                .toList());
        List<Symbol> trails = new ArrayList<>();
        for (Link part : link.body().links()) {
            if (part instanceof Link.Repeat repeat) {
                trails.add(repeat.trail());
            }
        }
        return new PathOperator.Exhaustive(
                plan, budget, relaxed, trails, link.body().links().size() - trails.size());
    }
}
