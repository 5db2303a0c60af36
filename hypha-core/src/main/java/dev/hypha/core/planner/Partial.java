package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Operator;
import dev.hypha.core.plan.Step;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A plan for part of a query graph. A move copies one and changes the copy. */
final class Partial {
    /** Each symbol that is dealt with, and the rows at that point, which is how often its value can change. */
    final Map<Symbol, Double> bound;

    final BitSet links;
    final BitSet conditions;
    final List<Step> steps;
    double rows;
    double cost;

    /** The node, if any, whose ids rise from row to row. */
    @Nullable
    Symbol ascending;

    Partial(double rows) {
        this(new HashMap<>(), new BitSet(), new BitSet(), new ArrayList<>());
        this.rows = rows;
    }

    private Partial(Map<Symbol, Double> bound, BitSet links, BitSet conditions, List<Step> steps) {
        this.bound = bound;
        this.links = links;
        this.conditions = conditions;
        this.steps = steps;
    }

    Partial copy() {
        Partial copy = new Partial(
                new HashMap<>(bound), (BitSet) links.clone(), (BitSet) conditions.clone(), new ArrayList<>(steps));
        copy.rows = rows;
        copy.cost = cost;
        copy.ascending = ascending;
        return copy;
    }

    /** Adds a step that gives {@code factor} rows, at a cost of {@code work}, for each row that it gets. */
    Partial add(Operator operator, double factor, double work) {
        double spent = Math.min(rows * work, 1e200);
        rows = Math.clamp(rows * factor, 1e-6, 1e100);
        cost += spent;
        steps.add(new Step(operator, rows, spent));
        return this;
    }

    Partial bind(Collection<Symbol> symbols) {
        symbols.forEach(symbol -> bound.putIfAbsent(symbol, rows));
        return this;
    }

    Partial solve(int index, Link link) {
        links.set(index);
        return bind(Clauses.symbols(link));
    }

    /** The cost so far, with an allowance for what later steps spend on each row. */
    double score() {
        return cost + 2 * rows;
    }

    int progress() {
        return links.cardinality() + bound.size();
    }

    /** Equal for plans that have done the same, and whose rows are in the same order where that matters. */
    Object achievement(Estimator estimator) {
        boolean orderMatters = ascending != null && estimator.isLarge(ascending);
        return Arrays.asList(links, bound.keySet(), orderMatters ? ascending : null);
    }
}
