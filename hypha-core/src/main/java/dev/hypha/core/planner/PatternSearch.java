package dev.hypha.core.planner;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest order in which to match a query graph. It grows partial plans one move at a time and keeps the
 * best for each part of the graph, which is exhaustive for small patterns; for large ones it keeps only the best few.
 */
final class PatternSearch {
    private static final int SMALL_PATTERN = 28;

    /** Nodes without links can be bound in any order, and few of those orders differ in cost. */
    private static final int LONE_NODES_IN_SMALL_PATTERN = 5;

    private static final int BEAM = 64;
    private static final int MOVES_IN_LARGE_PATTERN = 8;

    final Planner planner;
    final Estimator estimator;
    final QueryGraph graph;
    final Wanted wanted;

    /** Inside an exhaustive shortest-path search, the symbol of its budget. Such a pattern runs from left to right. */
    final @Nullable Symbol budget;

    private final boolean asWritten;
    private final boolean filtersEarly;
    private final boolean small;
    private final Set<Symbol> readAtEnd = new HashSet<>();
    private final StartMoves starts = new StartMoves(this);
    private final HopMoves hops = new HopMoves(this);
    private final CountMoves counts = new CountMoves(this);
    private final PathMoves paths = new PathMoves(this);

    PatternSearch(Planner planner, QueryGraph graph, Wanted wanted, @Nullable Symbol budget) {
        this.planner = planner;
        this.estimator = planner.estimator;
        this.graph = graph;
        this.wanted = graph.lastConditions.isEmpty()
                ? wanted
                : new Wanted(wanted.reads(), Demand.Rows.LISTED, wanted.ordered());
        this.budget = budget;
        this.asWritten = !planner.tuning.rewrites() || budget != null;
        this.filtersEarly = planner.tuning.rewrites() || graph.links.stream().anyMatch(Link.Shortest.class::isInstance);
        this.small = graph.nodes.size() + graph.links.size() <= SMALL_PATTERN
                && graph.nodes.stream()
                                .filter(node -> graph.linksOf(node).isEmpty())
                                .count()
                        <= LONE_NODES_IN_SMALL_PATTERN;
        graph.lastConditions.forEach(condition -> Expressions.forEachSymbol(condition, readAtEnd::add));
        graph.conditions.stream()
                .filter(Condition::mayFail)
                .forEach(condition -> readAtEnd.addAll(condition.symbols()));
    }

    static Plan plan(Planner planner, List<Pattern> patterns, Predicate<Symbol> given, Wanted wanted, double rows) {
        return new PatternSearch(planner, new QueryGraph(planner, patterns, given), wanted, null).plan(rows);
    }

    Plan plan(double rows) {
        Partial start = new Partial(rows);
        for (Symbol node : graph.nodes) {
            if (!graph.own.contains(node) && graph.hopsFrom(node).isEmpty()) {
                start.add(new MatchOperator.RequireNode(node), 1, 1);
            }
        }
        Partial best = complete(start, true);
        addFilters(best, RowOperator.Filter.Timing.FINAL);
        List<Expression> deferred = new ArrayList<>();
        graph.conditions.stream().filter(Condition::mayFail).forEach(condition -> deferred.add(condition.expression()));
        if (filtersEarly && !deferred.isEmpty()) {
            best.add(new RowOperator.Filter(deferred, RowOperator.Filter.Timing.RECHECK, Position.NONE), 1, 0);
        }
        if (!graph.lastConditions.isEmpty()) {
            best.add(
                    new RowOperator.Filter(graph.lastConditions, RowOperator.Filter.Timing.FINAL, Position.NONE),
                    0.5,
                    20);
        }
        return new Plan(best.steps);
    }

    /** The best way to finish a plan. {@code mayMultiply} is false if its first move may not count all that is left. */
    Partial complete(Partial start, boolean mayMultiply) {
        TreeMap<Integer, Map<Object, Partial>> levels = new TreeMap<>();
        keep(start, levels);
        boolean first = true;
        while (true) {
            List<Partial> level = new ArrayList<>(
                    Objects.requireNonNull(levels.pollFirstEntry()).getValue().values());
            level.sort(Comparator.comparingDouble(Partial::score));
            if (isComplete(level.getFirst())) {
                return level.getFirst();
            }
            for (Partial partial : level.subList(0, Math.min(level.size(), small ? BEAM : 1))) {
                moves(partial, first, mayMultiply || !first).forEach(next -> keep(next, levels));
            }
            if (levels.isEmpty()) {
                throw new CypherException(
                        ErrorCode.SEMANTIC_ERROR, "The conditions inside this pattern's repeats depend on each other");
            }
            first = false;
        }
    }

    private void keep(Partial partial, Map<Integer, Map<Object, Partial>> levels) {
        if (filtersEarly) {
            addFilters(partial, RowOperator.Filter.Timing.EARLY);
        }
        levels.computeIfAbsent(partial.progress(), _ -> new LinkedHashMap<>())
                .merge(partial.achievement(estimator), partial, (a, b) -> b.score() < a.score() ? b : a);
    }

    private boolean isComplete(Partial partial) {
        return partial.links.cardinality() == graph.links.size()
                && graph.nodes.stream().allMatch(node -> isBound(partial, node));
    }

    private List<Partial> moves(Partial partial, boolean first, boolean mayMultiply) {
        int enough = asWritten ? 1 : small || first ? Integer.MAX_VALUE : MOVES_IN_LARGE_PATTERN;
        List<Partial> moves = new ArrayList<>();
        for (int i = 0; i < graph.links.size() && moves.size() < enough; i++) {
            if (partial.links.get(i)) {
                continue;
            }
            if (graph.links.get(i) instanceof Link.Hop hop) {
                hops.offer(partial, i, hop, !asWritten, moves);
                if (!asWritten && wanted.allowsMultiplicities()) {
                    counts.offer(partial, i, hop, small && mayMultiply, moves);
                }
            } else {
                paths.offer(partial, i, moves);
            }
        }
        boolean stuck = moves.isEmpty();
        for (Symbol node : graph.nodes) {
            if (moves.size() < enough && !isBound(partial, node)) {
                starts.offerNode(partial, node, stuck, moves);
            }
        }
        for (int i = 0; i < graph.links.size() && !asWritten && moves.size() < enough; i++) {
            if (!partial.links.get(i) && graph.links.get(i) instanceof Link.Hop hop) {
                starts.offerRelationship(partial, i, hop, stuck, moves);
            }
        }
        return asWritten && !moves.isEmpty() ? moves.subList(0, 1) : moves;
    }

    /** Tests every condition whose symbols are bound, the cheap ones first where the order is free. */
    private void addFilters(Partial partial, RowOperator.Filter.Timing timing) {
        List<Condition> ready = new ArrayList<>();
        for (int i = partial.conditions.nextClearBit(0);
                i < graph.conditions.size();
                i = partial.conditions.nextClearBit(i + 1)) {
            if (areBound(partial, graph.conditions.get(i).symbols())) {
                ready.add(graph.conditions.get(i));
                partial.conditions.set(i);
            }
        }
        if (ready.isEmpty()) {
            return;
        } else if (timing == RowOperator.Filter.Timing.EARLY) {
            ready.sort(Comparator.comparingDouble(c -> estimator.cost(c.expression(), partial.ascending)));
        } else {
            ready.sort(Comparator.comparing(Condition::mayFail));
        }
        double share = 1;
        double work = 0;
        for (Condition condition : ready) {
            work += share * (estimator.cost(condition.expression(), partial.ascending) + 1);
            share *= estimator.selectivity(condition.expression());
        }
        boolean mayFail = ready.stream().anyMatch(Condition::mayFail);
        partial.add(
                new RowOperator.Filter(
                        ready.stream().map(Condition::expression).toList(),
                        mayFail ? timing : RowOperator.Filter.Timing.FINAL,
                        Position.NONE),
                share,
                work);
    }

    boolean isBound(Partial partial, Symbol symbol) {
        return !graph.own.contains(symbol) || partial.bound.containsKey(symbol);
    }

    boolean areBound(Partial partial, Collection<Symbol> symbols) {
        for (Symbol symbol : symbols) {
            if (!isBound(partial, symbol)) {
                return false;
            }
        }
        return true;
    }

    /** Whether anything reads a symbol after the whole pattern has matched. */
    boolean isReadAfterwards(Symbol symbol) {
        return wanted.reads().test(symbol) || readAtEnd.contains(symbol);
    }

    /** Whether anything reads a symbol other than the one link that defines it. */
    boolean isRead(Symbol symbol) {
        return isReadAfterwards(symbol)
                || !graph.conditionsOf(symbol).isEmpty()
                || graph.linksOf(symbol).size() > 1;
    }
}
