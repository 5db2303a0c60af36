package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Symbol;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Steps that run in order, starting from one empty row or, in a nested plan, from rows of the enclosing one. */
public record Plan(List<Step> steps) {
    public boolean any(Shape.Trait trait) {
        return steps.stream().anyMatch(step -> step.operator().shape().is(trait));
    }

    /** Whether it may be run on many starting rows at once, and give what it gives for each alone. */
    public boolean isRowWise() {
        return steps.stream().allMatch(step -> step.operator().shape().is(Shape.Trait.ROW_WISE));
    }

    public double cost() {
        return steps.stream().mapToDouble(Step::cost).sum();
    }

    public double rows(double startingRows) {
        return steps.isEmpty() ? startingRows : steps.getLast().rows();
    }

    /** The symbols that the starting rows must hold, for the plan's own use or to reach {@code outputs}. */
    public Set<Symbol> inputs(Collection<Symbol> outputs) {
        Set<Symbol> live = new HashSet<>(outputs);
        for (Step step : steps.reversed()) {
            step.operator().shape().stepBack(live);
        }
        return live;
    }
}
