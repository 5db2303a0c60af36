package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.function.AggregateFunction;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.List;

/** Collects the aggregates of one projection. Two that are written alike are computed once. */
final class Grouping {
    private final Symbols symbols;
    private final Scope input;
    private final List<Clause.Aggregation> aggregations = new ArrayList<>();
    private final ComputedTerms results = new ComputedTerms();
    private String itemName = "";

    Grouping(Symbols symbols, Scope input) {
        this.symbols = symbols;
        this.input = input;
    }

    /** The scope of the aggregates' arguments. */
    Scope input() {
        return input;
    }

    /** Names the results of the aggregates that are added next; an empty name leaves them anonymous. */
    void nameResults(String name) {
        itemName = name;
    }

    Typed add(Term.Invoke invoke, AggregateFunction function, List<Expression> arguments, CypherType type) {
        Symbol symbol = itemName.isEmpty() ? symbols.anonymous() : symbols.named(itemName);
        aggregations.add(new Clause.Aggregation(symbol, function, arguments, invoke.distinct(), invoke.position()));
        Typed result = Typed.variable(symbol, type);
        results.add(invoke, result);
        return result;
    }

    List<Clause.Aggregation> aggregations() {
        return List.copyOf(aggregations);
    }

    ComputedTerms results() {
        return results;
    }
}
