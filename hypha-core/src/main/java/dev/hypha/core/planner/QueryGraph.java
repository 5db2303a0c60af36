package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.SequencedSet;
import java.util.Set;
import java.util.function.Predicate;

/** One or more patterns as a single set of nodes, links and conditions, in which nothing is implicit any more. */
final class QueryGraph {
    final SequencedSet<Symbol> nodes = new LinkedHashSet<>();
    final List<Link> links = new ArrayList<>();
    final List<Condition> conditions = new ArrayList<>();

    /** The conditions that must see every finished row, such as those that call {@code rand()}. */
    final List<Expression> lastConditions = new ArrayList<>();

    /** The symbols that the starting rows do not hold. */
    final Set<Symbol> own = new HashSet<>();

    private final Planner planner;
    private final Map<Symbol, List<Integer>> conditionsOf = new HashMap<>();
    private final Map<Symbol, List<Integer>> linksOf = new HashMap<>();
    private final Map<Symbol, Set<String>> labels = new HashMap<>();

    QueryGraph(Planner planner, List<Pattern> patterns, Predicate<Symbol> given) {
        this.planner = planner;
        List<List<Link>> sharingAMatch = new ArrayList<>();
        List<Condition> written = new ArrayList<>();
        for (Pattern pattern : patterns) {
            planner.noteEntities(pattern);
            nodes.addAll(pattern.nodes());
            int first = links.size();
            for (Link link : pattern.links()) {
                addLink(link instanceof Link.Repeat repeat ? prepare(repeat, pattern, given, written) : link, given);
            }
            sharingAMatch.add(List.copyOf(links.subList(first, links.size())));
            pattern.nodes().stream().filter(given.negate()).forEach(own::add);
            for (Expression expression : pattern.conditions()) {
                if (Expressions.isDeterministic(expression)) {
                    written.add(Condition.of(expression, planner.mayFailAsCondition(expression)));
                } else {
                    lastConditions.add(expression);
                }
            }
        }
        written.stream().filter(condition -> !noteLabel(condition)).forEach(this::addCondition);
        noteLikelyLabels();
        Uniqueness uniqueness = new Uniqueness(planner, this);
        for (List<Link> group : sharingAMatch) {
            uniqueness.conditions(group).forEach(expression -> addCondition(Condition.of(expression, false)));
        }
    }

    List<Integer> conditionsOf(Symbol symbol) {
        return conditionsOf.getOrDefault(symbol, List.of());
    }

    /** The links that name a symbol as an end, a relationship or a list, or that read it in a condition inside. */
    List<Integer> linksOf(Symbol symbol) {
        return linksOf.getOrDefault(symbol, List.of());
    }

    /** The labels that a node must have, whether or not a condition is left to test them. */
    Set<String> labels(Symbol node) {
        return labels.getOrDefault(node, Set.of());
    }

    /** The symbols that conditions inside a link read from outside it. */
    static Set<Symbol> outerSymbols(Link link) {
        Set<Symbol> outer = new HashSet<>();
        Pattern body = link instanceof Link.Repeat repeat
                ? repeat.body()
                : link instanceof Link.Shortest shortest ? shortest.body() : null;
        if (body != null) {
            body.conditions().forEach(condition -> Expressions.forEachSymbol(condition, outer::add));
            body.links().forEach(inner -> outer.addAll(outerSymbols(inner)));
            outer.removeAll(Clauses.symbols(body));
        }
        return outer;
    }

    private Link prepare(Link.Repeat repeat, Pattern pattern, Predicate<Symbol> given, List<Condition> written) {
        Link.Repeat prepared =
                planner.tuning.rewrites() ? RoundConditions.strengthen(repeat, pattern, planner) : repeat;
        if (!given.test(repeat.trail()) && !own.contains(repeat.trail())) {
            return prepared;
        }
        Symbol found = planner.newSymbol(repeat.trail().name());
        written.add(Condition.of(
                new Expression.Binary(
                        BinaryOperation.EQUAL,
                        new Expression.Variable(found),
                        new Expression.Variable(repeat.trail()),
                        Position.NONE),
                false));
        return new Link.Repeat(
                repeat.from(), repeat.to(), prepared.body(), repeat.min(), repeat.max(), found, repeat.groups());
    }

    private void addLink(Link link, Predicate<Symbol> given) {
        Set<Symbol> touched = Clauses.symbols(link);
        touched.stream().filter(given.negate()).forEach(own::add);
        touched.addAll(outerSymbols(link));
        touched.forEach(symbol ->
                linksOf.computeIfAbsent(symbol, _ -> new ArrayList<>()).add(links.size()));
        links.add(link);
        Hops.within(link).forEach(planner.estimator::noteHop);
    }

    private void addCondition(Condition condition) {
        for (Symbol symbol : condition.symbols()) {
            conditionsOf.computeIfAbsent(symbol, _ -> new ArrayList<>()).add(conditions.size());
        }
        conditions.add(condition);
    }

    /**
     * Records a node's label. Returns true if it needs no test: it is a repeat, or the node is at the end of a hop all
     * of whose relationships have the label there. Every hop must match, so that holds in any order of joins.
     */
    private boolean noteLabel(Condition condition) {
        Symbol node =
                condition.symbols().size() == 1 ? condition.symbols().iterator().next() : null;
        String label = node != null && nodes.contains(node) ? condition.labelOf(node) : null;
        if (node == null || label == null) {
            return false;
        }
        planner.estimator.noteLabel(node, label);
        return !labels.computeIfAbsent(node, _ -> new LinkedHashSet<>()).add(label)
                || hopsFrom(node).stream()
                        .anyMatch(hop -> !hop.types().isEmpty()
                                && Estimator.factsForLabelAtFrom(hop, label).stream()
                                        .allMatch(planner::mayAssume));
    }

    private void noteLikelyLabels() {
        for (Symbol node : nodes) {
            for (Link.Hop hop : labels.containsKey(node) ? List.<Link.Hop>of() : hopsFrom(node)) {
                for (String label : planner.estimator.labelsAtFrom(hop)) {
                    planner.estimator.noteLabel(node, label);
                    if (own.contains(node)
                            && Estimator.factsForLabelAtFrom(hop, label).stream()
                                    .allMatch(planner::mayAssume)) {
                        labels.computeIfAbsent(node, _ -> new LinkedHashSet<>()).add(label);
                    }
                }
            }
        }
    }

    /** The hops at a node, turned to start from it. */
    List<Link.Hop> hopsFrom(Symbol node) {
        List<Link.Hop> hops = new ArrayList<>();
        for (int index : linksOf(node)) {
            if (links.get(index) instanceof Link.Hop hop && !hop.relationship().equals(node)) {
                hops.add(Hops.from(node, hop));
            }
        }
        return hops;
    }
}
