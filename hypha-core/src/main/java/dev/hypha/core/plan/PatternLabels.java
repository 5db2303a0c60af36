package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import java.util.HashSet;
import java.util.Set;

/** The labels and types that a query's patterns ask of their symbols. A plan may have dropped the tests themselves. */
public final class PatternLabels {
    private final Set<Asked> asked = new HashSet<>();

    private record Asked(Symbol symbol, Entity entity, String label) {}

    public void note(Pattern pattern) {
        for (Link link : pattern.links()) {
            if (link instanceof Link.Hop hop && hop.types().size() == 1) {
                asked.add(new Asked(
                        hop.relationship(), Entity.RELATIONSHIP, hop.types().getFirst()));
            }
        }
        for (Expression condition : pattern.conditions()) {
            if (condition instanceof Expression.HasLabel(Expression.Variable subject, LabelTest.Named label, var _)
                    && pattern.nodes().contains(subject.symbol())) {
                asked.add(new Asked(subject.symbol(), Entity.NODE, label.name()));
            }
        }
    }

    /** Only a hint: the pattern may be optional, or in a subquery. */
    public boolean has(Symbol symbol, Entity entity, String label) {
        return asked.contains(new Asked(symbol, entity, label));
    }
}
