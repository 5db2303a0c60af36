package dev.hypha.core.planner;

import dev.hypha.core.plan.Expressions;
import dev.hypha.core.plan.MatchOperator;
import dev.hypha.core.plan.Plan;
import dev.hypha.core.plan.RowOperator;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The moves that bind a node or relationship without following a link to it: scans, seeks and hash joins. */
final class StartMoves {
    private final PatternSearch search;

    StartMoves(PatternSearch search) {
        this.search = search;
    }

    /** A scan is offered only if {@code stuck}, since it is a product with all the rows so far. */
    void offerNode(Partial partial, Symbol node, boolean stuck, List<Partial> moves) {
        if (stuck) {
            moves.add(scan(partial.copy(), node));
        }
        if (!search.planner.tuning.rewrites() || search.budget != null) {
            return;
        }
        Seeks seeks = new Seeks(search, partial, Entity.NODE, node);
        for (String label : search.graph.labels(node)) {
            for (Partial next : seeks.byIndex(label)) {
                moves.add(withoutLabelTest(next, node, label));
            }
        }
        moves.addAll(seeks.byId());
        if (partial.rows > 2) {
            offerHashJoin(partial, node, moves);
        }
    }

    void offerRelationship(Partial partial, int index, Link.Hop hop, boolean stuck, List<Partial> moves) {
        Symbol relationship = hop.relationship();
        if (search.isBound(partial, relationship)) {
            return;
        }
        Seeks seeks = new Seeks(search, partial, Entity.RELATIONSHIP, relationship);
        moves.addAll(seeks.byId());
        if (hop.types().size() > 1) {
            return;
        }
        String type = hop.types().isEmpty() ? null : hop.types().getFirst();
        Link.Hop untyped = new Link.Hop(hop.from(), relationship, hop.to(), hop.direction(), List.of());
        List<Partial> found = new ArrayList<>(type == null ? List.of() : seeks.byIndex(type));
        if (stuck && !search.isBound(partial, hop.from()) && !search.isBound(partial, hop.to())) {
            if (hop.direction() != Direction.BOTH
                    && !hop.from().equals(hop.to())
                    && Stream.of(hop.from(), relationship, hop.to()).allMatch(this::isOnlyCounted)) {
                moves.add(partial.copy()
                        .add(new MatchOperator.Tally(Entity.RELATIONSHIP, type), 1, 1)
                        .solve(index, hop));
            }
            double count = search.estimator.count(Entity.RELATIONSHIP, type);
            Partial next = partial.copy()
                    .add(new MatchOperator.Scan(Entity.RELATIONSHIP, relationship, type), count, 100 + count / 2);
            // Only an import numbers relationships in the order of their start nodes, so no order is counted on.
            next.ascending = null;
            found.add(next);
        }
        found.forEach(next -> moves.add(HopMoves.ends(search, next, index, untyped, hop)));
    }

    private boolean isOnlyCounted(Symbol symbol) {
        return search.wanted.allowsMultiplicities() && !search.isRead(symbol);
    }

    private Partial scan(Partial next, Symbol node) {
        String label = search.graph.labels(node).stream()
                .min(Comparator.comparingDouble(name -> search.estimator.count(Entity.NODE, name)))
                .filter(_ -> search.planner.tuning.rewrites())
                .orElse(null);
        withoutLabelTest(next, node, label);
        if (search.wanted.allowsMultiplicities()
                && !search.isReadAfterwards(node)
                && search.graph.linksOf(node).isEmpty()
                && search.graph.conditionsOf(node).stream().allMatch(next.conditions::get)) {
            return next.add(new MatchOperator.Tally(Entity.NODE, label), 1, 1).bind(List.of(node));
        }
        double count = search.estimator.count(Entity.NODE, label);
        next.ascending = node;
        return next.add(new MatchOperator.Scan(Entity.NODE, node, label), count, 100 + count / 2)
                .bind(List.of(node));
    }

    private Partial withoutLabelTest(Partial next, Symbol node, @Nullable String label) {
        for (int index : search.graph.conditionsOf(node)) {
            if (label != null && label.equals(search.graph.conditions.get(index).labelOf(node))) {
                next.conditions.set(index);
            }
        }
        return next;
    }

    /** Joins on every equality between something about the node alone and something that is bound. */
    private void offerHashJoin(Partial partial, Symbol node, List<Partial> moves) {
        List<Integer> joined = new ArrayList<>();
        List<Expression> buildKeys = new ArrayList<>();
        List<Expression> probeKeys = new ArrayList<>();
        for (int index : search.graph.conditionsOf(node)) {
            if (!partial.conditions.get(index)
                    && search.graph.conditions.get(index).expression() instanceof Expression.Binary test
                    && test.operation() == BinaryOperation.EQUAL
                    && !Expressions.hasSubquery(test)) {
                boolean left = Expressions.symbols(test.left()).contains(node);
                Expression own = left ? test.left() : test.right();
                Expression other = left ? test.right() : test.left();
                if (Expressions.symbols(own).equals(Set.of(node))
                        && search.areBound(partial, Expressions.symbols(other))) {
                    joined.add(index);
                    buildKeys.add(own);
                    probeKeys.add(other);
                }
            }
        }
        if (joined.isEmpty()) {
            return;
        }
        Partial build = new Partial(1);
        build.conditions.or(partial.conditions);
        scan(build, node);
        test(
                build,
                search.graph.conditionsOf(node).stream()
                        .filter(index -> !build.conditions.get(index)
                                && !search.graph.conditions.get(index).mayFail()
                                && search.graph.conditions.get(index).symbols().size() == 1)
                        .toList(),
                true);
        Partial next = partial.copy();
        next.conditions.or(build.conditions);
        next.cost += build.cost + build.rows * 30;
        joined.removeIf(build.conditions::get);
        next.add(
                new MatchOperator.HashJoin(new Plan(build.steps), node, buildKeys, probeKeys),
                build.rows * selectivity(joined),
                30);
        moves.add(test(next.bind(List.of(node)), joined, false));
    }

    private double selectivity(List<Integer> conditions) {
        return conditions.stream()
                .mapToDouble(index -> search.estimator.selectivity(
                        search.graph.conditions.get(index).expression()))
                .reduce(1, (a, b) -> a * b);
    }

    /** Adds a filter, which {@code narrows} the estimate unless that has allowed for it already. */
    private Partial test(Partial next, List<Integer> conditions, boolean narrows) {
        if (conditions.isEmpty()) {
            return next;
        }
        conditions.forEach(next.conditions::set);
        List<Expression> tests = conditions.stream()
                .map(index -> search.graph.conditions.get(index).expression())
                .toList();
        return next.add(
                new RowOperator.Filter(tests, RowOperator.Filter.Timing.EARLY, Position.NONE),
                narrows ? selectivity(conditions) : 1,
                narrows ? 5 : 20);
    }
}
