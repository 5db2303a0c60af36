package dev.hypha.core.plan;

import dev.hypha.cypher.bound.Change;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Creation;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Symbol;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.SequencedSet;
import java.util.stream.Stream;

/** The parts of bound clauses, listed in one way for every analysis. */
public final class Clauses {
    private Clauses() {}

    /**
     * Every expression in a clause and in the clauses inside it. A symbol that it reads in some other way, such as a
     * node of a pattern, is listed as a variable.
     */
    public static List<Expression> expressions(Clause clause) {
        List<Expression> all = new ArrayList<>();
        switch (clause) {
            case Clause.Match match -> {
                addPattern(match.pattern(), all);
                match.paths().forEach(path -> all.add(path.value()));
            }
            case Clause.Unwind unwind -> all.add(unwind.list());
            case Clause.Let let -> let.assignments().forEach(assignment -> all.add(assignment.value()));
            case Clause.Aggregate aggregate -> {
                aggregate.keys().forEach(key -> all.add(key.value()));
                aggregate.aggregations().forEach(call -> all.addAll(call.arguments()));
            }
            case Clause.Distinct distinct -> distinct.keys().forEach(key -> all.add(new Expression.Variable(key)));
            case Clause.Filter filter -> all.add(filter.condition());
            case Clause.Sort sort -> sort.keys().forEach(key -> all.add(key.value()));
            case Clause.Skip skip -> all.add(skip.count());
            case Clause.Limit limit -> all.add(limit.count());
            case Clause.Union union -> union.branches().forEach(branch -> all.addAll(expressions(branch)));
            case Clause.Call call -> all.addAll(expressions(call.query()));
            case Clause.CallProcedure call -> all.addAll(call.arguments());
            case Clause.LoadCsv load -> all.add(load.url());
            case Clause.Create create -> {
                create.elements().forEach(element -> all.addAll(expressions(element)));
                create.paths().forEach(path -> all.add(path.value()));
            }
            case Clause.Merge merge -> {
                addPattern(merge.pattern(), all);
                merge.elements().forEach(element -> all.addAll(expressions(element)));
                merge.onCreate().forEach(change -> all.addAll(expressions(change)));
                merge.onMatch().forEach(change -> all.addAll(expressions(change)));
            }
            case Clause.Update update -> update.changes().forEach(change -> all.addAll(expressions(change)));
            case Clause.Delete delete -> all.addAll(delete.targets());
            case Clause.Foreach foreach -> {
                all.add(foreach.list());
                foreach.body().forEach(inner -> all.addAll(expressions(inner)));
            }
        }
        return all;
    }

    public static List<Expression> expressions(Query query) {
        List<Expression> all = new ArrayList<>();
        query.clauses().forEach(clause -> all.addAll(expressions(clause)));
        query.columns().forEach(column -> all.add(new Expression.Variable(column.symbol())));
        return all;
    }

    public static List<Expression> expressions(Change change) {
        return switch (change) {
            case Change.SetProperty set -> List.of(set.target(), set.key(), set.value());
            case Change.SetProperties set -> List.of(set.target(), set.values());
            case Change.SetLabels set ->
                Stream.concat(Stream.of(set.target()), set.labels().stream()).toList();
        };
    }

    public static List<Expression> expressions(Creation creation) {
        return switch (creation) {
            case Creation.Node node -> {
                List<Expression> all = new ArrayList<>(node.labels());
                all.add(node.properties());
                yield all;
            }
            case Creation.Relationship relationship ->
                List.of(
                        relationship.type(),
                        relationship.properties(),
                        new Expression.Variable(relationship.start()),
                        new Expression.Variable(relationship.end()));
        };
    }

    public static boolean writes(Clause clause) {
        return switch (clause) {
            case Clause.Create _, Clause.Merge _, Clause.Update _, Clause.Delete _, Clause.Foreach _ -> true;
            case Clause.CallProcedure call -> call.procedure().writes();
            case Clause.Call call -> call.batching() != null || writes(call.query());
            case Clause.Union union -> union.branches().stream().anyMatch(Clauses::writes);
            default -> false;
        };
    }

    private static boolean writes(Query query) {
        return query.clauses().stream().anyMatch(Clauses::writes);
    }

    /** The symbols of a pattern that can be seen outside it. */
    public static SequencedSet<Symbol> symbols(Pattern pattern) {
        SequencedSet<Symbol> symbols = new LinkedHashSet<>(pattern.nodes());
        pattern.links().forEach(link -> symbols.addAll(symbols(link)));
        return symbols;
    }

    public static SequencedSet<Symbol> symbols(Link link) {
        SequencedSet<Symbol> symbols = new LinkedHashSet<>(List.of(link.from(), link.to()));
        switch (link) {
            case Link.Hop hop -> symbols.add(hop.relationship());
            case Link.Repeat repeat -> {
                symbols.add(repeat.trail());
                repeat.groups().forEach(group -> symbols.add(group.list()));
            }
            case Link.Shortest shortest -> symbols.addAll(symbols(shortest.body()));
        }
        return symbols;
    }

    public static List<Symbol> columns(Query query) {
        return query.columns().stream().map(Query.Column::symbol).toList();
    }

    private static void addPattern(Pattern pattern, List<Expression> all) {
        symbols(pattern).forEach(symbol -> all.add(new Expression.Variable(symbol)));
        all.addAll(pattern.conditions());
        for (Link link : pattern.links()) {
            if (link instanceof Link.Repeat repeat) {
                addPattern(repeat.body(), all);
            } else if (link instanceof Link.Shortest shortest) {
                addPattern(shortest.body(), all);
            }
        }
    }
}
