package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** A {@link Pattern} in the making. */
final class PatternBuilder {
    private final Set<Symbol> nodes = new LinkedHashSet<>();
    private final List<Link> links = new ArrayList<>();
    private final List<Expression> conditions = new ArrayList<>();

    void addNode(Symbol node) {
        nodes.add(node);
    }

    void addLink(Link link) {
        links.add(link);
    }

    /** Adds a condition, split at AND and between the labels of {@code :A:B}. */
    void addCondition(Expression condition) {
        if (condition instanceof Expression.And and) {
            for (Expression operand : and.operands()) {
                addCondition(operand);
            }
        } else if (condition instanceof Expression.HasLabel has
                && has.subject() instanceof Expression.Variable
                && has.test() instanceof LabelTest.All all) {
            for (LabelTest test : all.operands()) {
                conditions.add(new Expression.HasLabel(has.subject(), test, has.position()));
            }
        } else {
            conditions.add(condition);
        }
    }

    boolean hasLinks() {
        return !links.isEmpty();
    }

    /** Every symbol that the nodes and links name, and that is visible outside them. */
    Set<Symbol> symbols() {
        Set<Symbol> symbols = new HashSet<>(nodes);
        for (Link link : links) {
            if (link instanceof Link.Hop hop) {
                symbols.add(hop.relationship());
            } else if (link instanceof Link.Repeat repeat) {
                symbols.add(repeat.trail());
                for (Link.Group group : repeat.groups()) {
                    symbols.add(group.list());
                }
            }
        }
        return symbols;
    }

    /**
     * The pattern with the nodes and links so far. Conditions that are added later still join it: they may read any
     * variable of the MATCH, so they are bound after the links that hold this pattern are made.
     */
    Pattern build() {
        return new Pattern(List.copyOf(nodes), List.copyOf(links), Collections.unmodifiableList(conditions));
    }
}
