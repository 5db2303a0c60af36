package dev.hypha.core.planner;

import dev.hypha.core.plan.Clauses;
import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the runs of clauses that mean the same when they are planned as one. */
final class AdjacentClauses {
    /** Adjacent MATCH clauses are planned as one up to this many nodes. */
    private static final int MERGED_NODES = 16;

    private AdjacentClauses() {}

    /** The index of the last MATCH or WHERE that can be part of one pattern with the MATCH at {@code first}. */
    static int lastMatch(List<Clause> clauses, int first) {
        List<Pattern> patterns = new ArrayList<>();
        int nodes = 0;
        for (int last = first; last + 1 < clauses.size(); last++) {
            if (clauses.get(last) instanceof Clause.Match match) {
                patterns.add(match.pattern());
                nodes += match.pattern().nodes().size();
            }
            Clause next = clauses.get(last + 1);
            if (!mayJoin(clauses.get(last), next, nodes) || passesThrough(next, patterns)) {
                return last;
            }
        }
        return clauses.size() - 1;
    }

    private static boolean mayJoin(Clause before, Clause next, int nodes) {
        boolean kind = next instanceof Clause.Filter
                || (next instanceof Clause.Match match && !match.optional() && nodes < MERGED_NODES);
        boolean closed = before instanceof Clause.Match match
                && (!match.paths().isEmpty()
                        || !match.pattern().links().stream().allMatch(Link.Hop.class::isInstance));
        return kind
                && !closed
                && Stream.of(before, next)
                        .flatMap(clause -> Clauses.expressions(clause).stream())
                        .allMatch(Expressions::isDeterministic);
    }

    /** Whether a shortest path must pass through something that the patterns bind, which has to be known first. */
    private static boolean passesThrough(Clause next, List<Pattern> patterns) {
        for (Link link : next instanceof Clause.Match match ? match.pattern().links() : List.<Link>of()) {
            if (link instanceof Link.Shortest shortest) {
                Set<Symbol> interior = Clauses.symbols(shortest.body());
                interior.remove(link.from());
                interior.remove(link.to());
                if (patterns.stream().anyMatch(pattern -> !Collections.disjoint(interior, Clauses.symbols(pattern)))) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The CREATE at {@code first} and those after it, up to one that could tell. Only the last may name paths. */
    static List<Clause.Create> creates(List<Clause> clauses, int first) {
        List<Clause.Create> run = new ArrayList<>(List.of((Clause.Create) clauses.get(first)));
        while (first + run.size() < clauses.size()
                && clauses.get(first + run.size()) instanceof Clause.Create next
                && run.getLast().paths().isEmpty()
                && !looksAround(run.getLast())
                && !looksAround(next)) {
            run.add(next);
        }
        return run;
    }

    /** Whether a clause reads more of the graph than properties, which a CREATE never changes. */
    private static boolean looksAround(Clause clause) {
        return Clauses.expressions(clause).stream()
                .anyMatch(expression -> Expressions.contains(
                        expression,
                        part -> part instanceof Expression.Subquery
                                || (part instanceof Expression.Call call
                                        && call.function().readsGraph())));
    }
}
