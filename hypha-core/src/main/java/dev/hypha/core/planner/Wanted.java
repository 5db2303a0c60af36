package dev.hypha.core.planner;

import dev.hypha.cypher.bound.Symbol;
import java.util.function.Predicate;

/**
 * What the rest of a query wants from a pattern.
 *
 * @param reads whether it reads a symbol
 * @param ordered whether the pattern's rows must follow the order of the rows that it starts from
 */
record Wanted(Predicate<Symbol> reads, Demand.Rows rows, boolean ordered) {
    boolean allowsMultiplicities() {
        return rows != Demand.Rows.LISTED;
    }
}
