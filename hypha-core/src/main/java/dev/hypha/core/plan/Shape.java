package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What an operator reads, defines and contains, and how it treats its rows. */
public final class Shape {
    /** The properties of an operator that rules ask about. */
    public enum Trait {
        /** What it gives for a row depends on no other row. */
        ROW_WISE,
        /** It reads the graph other than through its expressions. */
        READS_GRAPH,
        WRITES,
        /** It gives nothing before the end of its input. */
        BLOCKING,
        /** It gives rows in an order that a user may rely on. */
        ORDERS,
        /** One row may become far more than a batch. */
        UNBOUNDED
    }

    private final String name;
    private final EnumSet<Trait> traits = EnumSet.noneOf(Trait.class);
    private final List<Symbol> reads = new ArrayList<>();
    private final List<Symbol> defines = new ArrayList<>();
    private final List<Expression> expressions = new ArrayList<>();
    private final List<Plan> nested = new ArrayList<>();
    private Supplier<String> detail = () -> "";

    Shape(String name, Trait... traits) {
        this.name = name;
        Collections.addAll(this.traits, traits);
    }

    Shape reads(Collection<Symbol> symbols) {
        reads.addAll(symbols);
        return this;
    }

    Shape reads(Symbol... symbols) {
        return reads(List.of(symbols));
    }

    Shape defines(Collection<Symbol> symbols) {
        defines.addAll(symbols);
        return this;
    }

    Shape definesIf(boolean condition, @Nullable Symbol symbol) {
        return condition && symbol != null ? defines(List.of(symbol)) : this;
    }

    /** Reads the symbol if it is bound already, and otherwise defines it. */
    Shape binds(Symbol symbol, boolean bound) {
        return bound ? reads(symbol) : definesIf(true, symbol);
    }

    Shape evaluates(Collection<Expression> more) {
        expressions.addAll(more);
        return this;
    }

    Shape with(Trait trait, boolean present) {
        if (present) {
            traits.add(trait);
        }
        return this;
    }

    /** Runs a plan from its rows, giving it {@code given} and taking {@code outputs} from it. */
    Shape runs(Plan plan, Collection<Symbol> given, Collection<Symbol> outputs) {
        nested.add(plan);
        Set<Symbol> live = new HashSet<>(outputs);
        for (Step step : plan.steps().reversed()) {
            Shape inner = step.operator().shape();
            inner.stepBack(live);
            with(Trait.READS_GRAPH, inner.readsGraph());
            with(Trait.WRITES, inner.is(Trait.WRITES));
            with(Trait.UNBOUNDED, inner.is(Trait.UNBOUNDED));
        }
        given.forEach(live::remove);
        return reads(live);
    }

    Shape detail(Supplier<String> text) {
        detail = text;
        return this;
    }

    public String name() {
        return name;
    }

    public String detail() {
        return detail.get();
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    /** Whether it only reads, and may take its rows in any batches. */
    public boolean isPlainRead() {
        return is(Trait.ROW_WISE) && !is(Trait.WRITES);
    }

    public boolean readsGraph() {
        return is(Trait.READS_GRAPH) || expressions.stream().anyMatch(Expressions::readsGraph);
    }

    public List<Symbol> defined() {
        return defines;
    }

    public List<Expression> expressions() {
        return expressions;
    }

    public List<Plan> nested() {
        return nested;
    }

    /** Turns the symbols that are needed after the operator into those that are needed before it. */
    public void stepBack(Set<Symbol> live) {
        for (Expression expression : expressions) {
            Expressions.forEachSymbol(expression, live::add);
        }
        defines.forEach(live::remove);
        live.addAll(reads);
    }
}
