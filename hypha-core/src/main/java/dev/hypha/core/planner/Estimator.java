package dev.hypha.core.planner;

import dev.hypha.core.graph.GraphStatistics;
import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.Fact;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Estimates rows and time. It takes conditions to be independent and degrees to be even. Costs are nanoseconds, as
 * measured for each row of a full batch.
 */
final class Estimator {
    /** Beyond this many nodes, reading them in random order misses the processor's cache. */
    private static final double CACHED_NODES = 100_000;

    private final GraphStatistics statistics;
    private final Consumer<Fact> facts;
    private final BooleanSupplier growing;
    private final Map<Symbol, String> labels = new HashMap<>();
    private final Map<Symbol, String> types = new HashMap<>();
    private final Set<Symbol> nodes = new HashSet<>();

    Estimator(GraphStatistics statistics, Consumer<Fact> facts, BooleanSupplier growing) {
        this.statistics = statistics;
        this.facts = facts;
        this.growing = growing;
    }

    /** Never below 1, nor very small while the statement itself may be adding to it. */
    double count(Entity entity, @Nullable String label) {
        long count = statistics.count(entity, label);
        facts.accept(new Fact.SizeNear(entity, label, count));
        return Math.max(count, growing.getAsBoolean() ? 1000 : 1);
    }

    /** Learns that a node has, or very likely has, a label. The rarest one is kept. */
    void noteLabel(Symbol node, String label) {
        nodes.add(node);
        labels.merge(node, label, (a, b) -> count(Entity.NODE, b) < count(Entity.NODE, a) ? b : a);
    }

    void noteHop(Link.Hop hop) {
        nodes.add(hop.from());
        nodes.add(hop.to());
        if (hop.types().size() == 1) {
            types.put(hop.relationship(), hop.types().getFirst());
        }
    }

    /** The labels that every node at the {@code from} end of a hop has just now. */
    List<String> labelsAtFrom(Link.Hop hop) {
        if (hop.types().isEmpty()
                || hop.types().stream().allMatch(t -> statistics.count(Entity.RELATIONSHIP, t) == 0)) {
            return List.of();
        }
        return statistics.labels(Entity.NODE).stream()
                .filter(label -> factsForLabelAtFrom(hop, label).stream().allMatch(fact -> fact.holds(statistics)))
                .toList();
    }

    static List<Fact> factsForLabelAtFrom(Link.Hop hop, String label) {
        List<Fact> needed = new ArrayList<>();
        for (String type : hop.types()) {
            if (hop.direction() != Direction.INCOMING) {
                needed.add(new Fact.EndsHaveLabel(type, true, label));
            }
            if (hop.direction() != Direction.OUTGOING) {
                needed.add(new Fact.EndsHaveLabel(type, false, label));
            }
        }
        return needed;
    }

    double nodes(Symbol node) {
        return count(Entity.NODE, labels.get(node));
    }

    /** Whether so many rows are likely to hold each value of a node several times. */
    boolean recurs(Symbol symbol, double rows) {
        return nodes.contains(symbol) && rows > 2 * nodes(symbol);
    }

    /** The relationships for each {@code from} node. If {@code toLabelled}, only those that end at a fitting node. */
    double fanOut(Link.Hop hop, boolean toLabelled) {
        String from = labels.get(hop.from());
        String to = toLabelled ? labels.get(hop.to()) : null;
        double total = 0;
        for (String type : hop.types().isEmpty() ? statistics.labels(Entity.RELATIONSHIP) : hop.types()) {
            double count = count(Entity.RELATIONSHIP, type);
            if (hop.direction() != Direction.INCOMING) {
                total += count * share(type, true, from) * share(type, false, to);
            }
            if (hop.direction() != Direction.OUTGOING) {
                total += count * share(type, false, from) * share(type, true, to);
            }
        }
        return Math.max(total, 1) / nodes(hop.from());
    }

    private double share(String type, boolean start, @Nullable String label) {
        double count = (double) statistics.count(Entity.RELATIONSHIP, type);
        return label == null || count == 0 ? 1 : (double) statistics.countEndpoints(type, start, label) / count;
    }

    /** The cost of reading something about a node. {@code ascending} is the node that comes in the order of its ids. */
    double visit(Symbol node, @Nullable Symbol ascending) {
        if (node.equals(ascending)) {
            return 1.5;
        }
        return isLarge(node) ? 40 : 4;
    }

    /** The cost of one step of a binary search among the neighbours of a hop's {@code from} node. */
    double searchStep(Link.Hop hop, @Nullable Symbol ascending) {
        boolean cached = fanOut(hop, false) * nodes(hop.from()) <= 2 * CACHED_NODES;
        return cached || hop.from().equals(ascending) ? 5 : 15;
    }

    boolean isLarge(Symbol node) {
        return !nodes.contains(node) || nodes(node) > CACHED_NODES;
    }

    double cost(Expression expression, @Nullable Symbol ascending) {
        double cost = switch (expression) {
            case Expression.Literal _, Expression.Parameter _, Expression.Variable _ -> 0;
            case Expression.Property(Expression.Variable subject, var _, var _) -> visit(subject.symbol(), ascending);
            case Expression.HasLabel _, Expression.Unary _, Expression.Binary _ -> 1.5;
            case Expression.Subquery _ -> 40;
            case Expression.Comprehension _, Expression.Quantified _, Expression.Reduce _ -> 100;
            default -> 15;
        };
        for (Expression child : Expressions.children(expression)) {
            cost += cost(child, ascending);
        }
        return cost;
    }

    /** The share of rows that pass. A node's rarest label is part of its count already, so label tests keep all. */
    double selectivity(Expression condition) {
        return switch (condition) {
            case Expression.HasLabel test -> test.test() instanceof LabelTest.Named ? 1 : 0.5;
            case Expression.And and ->
                and.operands().stream().mapToDouble(this::selectivity).reduce(1, (a, b) -> a * b);
            case Expression.Or or ->
                Math.min(
                        1, or.operands().stream().mapToDouble(this::selectivity).sum());
            case Expression.Unary unary ->
                switch (unary.operation()) {
                    case NOT -> Math.max(0.5, 1 - selectivity(unary.operand()));
                    case IS_NULL -> 0.1;
                    default -> 0.9;
                };
            case Expression.Binary binary ->
                switch (binary.operation()) {
                    case EQUAL -> 1 / Math.max(distinct(binary.left()), distinct(binary.right()));
                    case NOT_EQUAL -> 0.99;
                    case IN -> Math.min(0.9, length(binary.right()) / distinct(binary.left()));
                    case STARTS_WITH, ENDS_WITH, CONTAINS, MATCHES -> 0.05;
                    default -> 0.3;
                };
            default -> 0.3;
        };
    }

    double groups(List<Expression> keys, double rows) {
        double groups = 1;
        Map<Symbol, Double> ofNodes = new HashMap<>();
        for (Expression key : keys) {
            if (key instanceof Expression.Property(Expression.Variable subject, var _, var _)
                    && nodes.contains(subject.symbol())) {
                ofNodes.merge(subject.symbol(), distinct(key), (a, b) -> Math.min(a * b, nodes(subject.symbol())));
            } else {
                groups *= key instanceof Expression.Variable variable && !nodes.contains(variable.symbol())
                        ? Math.max(distinct(key), rows / 10)
                        : distinct(key);
            }
        }
        return Math.min(ofNodes.values().stream().reduce(groups, (a, b) -> a * b), rows);
    }

    private double distinct(Expression expression) {
        if (expression instanceof Expression.Variable variable && nodes.contains(variable.symbol())) {
            return nodes(variable.symbol());
        } else if (expression instanceof Expression.Property(Expression.Variable subject, String key, var _)) {
            Entity entity = types.containsKey(subject.symbol()) ? Entity.RELATIONSHIP : Entity.NODE;
            String label = (entity == Entity.NODE ? labels : types).get(subject.symbol());
            if (label != null) {
                double actual = (double) Math.max(1, statistics.count(entity, label));
                return Math.max(1, statistics.distinctValues(entity, label, key)) * count(entity, label) / actual;
            }
        }
        return expression instanceof Expression.Literal || expression instanceof Expression.Parameter ? 1 : 10;
    }

    static double length(Expression list) {
        return switch (list) {
            case Expression.Literal(List<?> values) -> Math.max(1, values.size());
            case Expression.ListOf elements -> Math.max(1, elements.elements().size());
            case Expression.Call call
            when call.function().name().equals("range")
                    && call.arguments().get(0) instanceof Expression.Literal(Long first)
                    && call.arguments().get(1) instanceof Expression.Literal(Long last) ->
                Math.abs((double) last - first) + 1;
            default -> 25;
        };
    }
}
