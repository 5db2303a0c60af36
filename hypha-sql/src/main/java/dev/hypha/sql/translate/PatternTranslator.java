package dev.hypha.sql.translate;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.MappedGraph;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/** Adds a pattern's joins to some rows, going outwards from what is bound already or is easiest to find. */
final class PatternTranslator {
    private final Rows rows;
    private final Context context;
    private final Pattern pattern;
    private final Need need;
    private final Candidates candidates;
    private final Uniqueness uniqueness;
    private final List<Link> links;
    private final List<Expression> conditions;

    PatternTranslator(Rows rows, Pattern pattern, Need need, Uniqueness uniqueness) {
        this.rows = rows;
        this.context = rows.context;
        this.pattern = pattern;
        this.need = need;
        this.uniqueness = uniqueness;
        this.links = new ArrayList<>(pattern.links());
        this.conditions = new ArrayList<>(pattern.conditions());
        this.candidates = new Candidates(rows, pattern);
    }

    static void match(Rows rows, Clause.Match match, Need need) {
        Set<Symbol> read = new HashSet<>(need.read());
        match.paths().stream()
                .filter(path -> need.read().contains(path.symbol()))
                .forEach(path -> read.addAll(Expressions.symbols(path.value())));
        match.pattern().conditions().forEach(condition -> read.addAll(Expressions.symbols(condition)));
        rows.open();
        new PatternTranslator(rows, match.pattern(), new Need(read, need.countsRows()), new Uniqueness(match.pattern()))
                .run();
        match.paths().forEach(path -> rows.put(path.symbol(), new ExpressionTranslator(rows).value(path.value())));
    }

    /** What an alias is named after: the variable, unless the binder made that up. */
    static String hint(Symbol symbol, String otherwise) {
        return symbol.name().matches("anon_?\\d+|[^\\p{L}].*") ? otherwise : symbol.name();
    }

    void run() {
        rows.single = false;
        for (Symbol node : pattern.nodes()) {
            if (rows.has(node)) {
                Element bound = context.elements.expect(rows.get(node), Entity.NODE, "a pattern");
                rows.put(node, bound);
                if (links.stream().noneMatch(link -> link instanceof Link.Hop && touches(link, node))) {
                    rows.select.where(context.casts.allPresent(bound));
                }
            }
        }
        while (true) {
            filter(condition -> Expressions.symbols(condition).stream().allMatch(rows::has)
                    && Expressions.isDeterministic(condition)
                    && !Expressions.contains(condition, Expression.PathOf.class::isInstance));
            Optional<Link> next =
                    links.stream().filter(link -> readiness(link) > 0).max(Comparator.comparingInt(this::readiness));
            if (next.isPresent()) {
                follow(next.get());
            } else if (!begin()) {
                break;
            }
        }
        filter(_ -> true);
    }

    private void filter(Predicate<Expression> ready) {
        List<Expression> now = conditions.stream().filter(ready).toList();
        conditions.removeAll(now);
        now.forEach(condition -> rows.select.where(new ExpressionTranslator(rows).filter(condition)));
    }

    /** 0 for a link that cannot be followed yet. */
    private int readiness(Link link) {
        int ends = (rows.has(link.from()) ? 1 : 0) + (rows.has(link.to()) ? 1 : 0);
        return switch (link) {
            case Link.Hop hop -> ends == 0 && !rows.has(hop.relationship()) ? 0 : 3 + ends;
            case Link.Repeat _ -> Math.min(ends, 1) * 2;
            case Link.Shortest _ -> ends == 2 && links.stream().allMatch(Link.Shortest.class::isInstance) ? 1 : 0;
        };
    }

    private void follow(Link link) {
        links.remove(link);
        boolean forward = rows.has(link.from()) || !rows.has(link.to());
        switch (link) {
            case Link.Hop hop -> {
                Element edge = new HopJoin(rows, candidates, hop, forward).join();
                context.links.put(hop.relationship(), hop);
                uniqueness.add(rows, hop, edge);
            }
            case Link.Repeat repeat -> new Walk(rows, repeat, forward, uniqueness).all(need, candidates);
            case Link.Shortest shortest ->
                ExpressionTranslator.at(shortest.position(), () -> Walk.shortest(rows, shortest, uniqueness));
        }
    }

    /** Binds something in a part of the pattern that nothing leads to. Returns false if there is none left. */
    private boolean begin() {
        Starts starts = new Starts(rows, conditions);
        Function<Symbol, Starts.Rank> nodeRank = node -> starts.rank(node, Entity.NODE, candidates.labels(node));
        Function<Link.Hop, Starts.Rank> hopRank =
                hop -> starts.rank(hop.relationship(), Entity.RELATIONSHIP, hop.types());
        Symbol node = pattern.nodes().stream()
                .filter(each -> !rows.has(each))
                .min(Comparator.comparing(nodeRank))
                .orElse(null);
        if (node == null) {
            return false;
        }
        Starts.Rank rank = nodeRank.apply(node);
        Link.Hop hop = links.stream()
                .filter(Link.Hop.class::isInstance)
                .map(Link.Hop.class::cast)
                .min(Comparator.comparing(hopRank))
                .orElse(null);
        // Beginning at an edge leaves the tables of its nodes out, unless they are read.
        if (hop != null
                && (hopRank.apply(hop).compareTo(rank) < 0
                        || (rank.compareTo(Starts.Rank.BY_LABEL) >= 0
                                && (hopRank.apply(hop) == rank || context.graph instanceof MappedGraph)))) {
            rows.anchored &= hopRank.apply(hop).compareTo(Starts.Rank.BY_INDEX) <= 0;
            follow(hop);
        } else {
            rows.anchored &= rank.compareTo(Starts.Rank.BY_INDEX) <= 0;
            rows.put(node, scan(node, rank));
        }
        return true;
    }

    private Element scan(Symbol node, Starts.Rank rank) {
        List<String> labels = candidates.labels(node);
        String hint = hint(node, labels.isEmpty() ? "node" : labels.getFirst());
        if (!(context.graph instanceof ManagedGraph graph)
                || context.dialect.product != Product.SQLITE
                || labels.isEmpty()
                || rank.compareTo(Starts.Rank.BY_INDEX) <= 0) {
            return context.elements.scan(rows.select, Entity.NODE, candidates.of(node), hint, labels);
        }
        String alias = context.names.next("label");
        rows.select
                .join(
                        context.join(),
                        () -> Sql.of("#0 AS #1", context.dialect.product.quote(graph.labelTable()), alias))
                .on(Sql.of("#0.label = #1", alias, context.dialect.literal(labels.getFirst())))
                .need();
        conditions.removeIf(condition -> condition instanceof Expression.HasLabel has
                && has.subject().equals(new Expression.Variable(node))
                && has.test().equals(new LabelTest.Named(labels.getFirst())));
        Identity identity = Identity.of(
                context,
                context.tables(Entity.NODE).getFirst(),
                List.of(Sql.atom(alias + ".node_id").present()));
        return context.elements.nodeAt(rows.select, identity, true, hint, labels);
    }

    private static boolean touches(Link link, Symbol node) {
        return link.from().equals(node) || link.to().equals(node);
    }
}
