package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Pattern;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The tables that each node and hop of a pattern may be in, narrowed by its labels and by those of its neighbours. */
final class Candidates {
    /** An edge table, as seen from one end of a hop: from its edges' ends if {@code flipped}, else from their starts. */
    record Way(ElementTable table, boolean flipped) {}

    private final Context context;
    private final Pattern pattern;
    private final Map<Symbol, List<ElementTable>> nodes = new HashMap<>();

    Candidates(Rows rows, Pattern pattern) {
        this.context = rows.context;
        this.pattern = pattern;
        for (Symbol node : pattern.nodes()) {
            List<ElementTable> tables =
                    rows.has(node) && rows.get(node) instanceof Element bound && bound.entity == Entity.NODE
                            ? bound.tables
                            : context.tables(Entity.NODE);
            nodes.put(
                    node, tables.stream().filter(table -> mayPass(table, node)).toList());
        }
        boolean narrowed = true;
        while (narrowed) {
            narrowed = false;
            for (Link link : pattern.links()) {
                if (link instanceof Link.Hop hop) {
                    List<Way> ways = ways(hop, true);
                    narrowed |= narrow(hop.from(), ways, true);
                    narrowed |= narrow(hop.to(), ways, false);
                }
            }
        }
    }

    List<ElementTable> of(Symbol node) {
        return nodes.getOrDefault(node, context.tables(Entity.NODE));
    }

    /** From the hop's left end if {@code forward}, and otherwise from its right. */
    List<Way> ways(Link.Hop hop, boolean forward) {
        Direction direction = forward ? hop.direction() : hop.direction().reverse();
        List<Way> ways = new ArrayList<>();
        for (ElementTable table : context.tables(Entity.RELATIONSHIP)) {
            List<String> type = table.fixedLabels();
            boolean typed = type == null || hop.types().isEmpty() || hop.types().contains(type.getFirst());
            for (boolean flipped : new boolean[] {false, true}) {
                if (typed
                        && direction != (flipped ? Direction.OUTGOING : Direction.INCOMING)
                        && of(forward ? hop.from() : hop.to()).contains(table.endTable(!flipped))
                        && of(forward ? hop.to() : hop.from()).contains(table.endTable(flipped))) {
                    ways.add(new Way(table, flipped));
                }
            }
        }
        return ways;
    }

    /** The labels that the pattern itself demands of a node. */
    List<String> labels(Symbol node) {
        return tests(node)
                .filter(LabelTest.Named.class::isInstance)
                .map(test -> ((LabelTest.Named) test).name())
                .toList();
    }

    private boolean narrow(Symbol node, List<Way> ways, boolean near) {
        List<ElementTable> before = of(node);
        List<ElementTable> after = before.stream()
                .filter(table -> ways.stream()
                        .anyMatch(way -> way.table.endTable(near != way.flipped).equals(table)))
                .toList();
        nodes.put(node, after);
        return after.size() < before.size();
    }

    private Stream<LabelTest> tests(Symbol node) {
        return pattern.conditions().stream()
                .flatMap(condition -> condition instanceof Expression.HasLabel has
                                && has.subject().equals(new Expression.Variable(node))
                        ? Stream.of(has.test())
                        : Stream.empty());
    }

    private boolean mayPass(ElementTable table, Symbol node) {
        List<String> labels = table.fixedLabels();
        return labels == null || tests(node).allMatch(test -> passes(labels, test));
    }

    private static boolean passes(List<String> labels, LabelTest test) {
        return switch (test) {
            case LabelTest.Named(String name) -> labels.contains(name);
            case LabelTest.Wildcard _ -> !labels.isEmpty();
            case LabelTest.Not(LabelTest operand) -> !passes(labels, operand);
            case LabelTest.All(List<LabelTest> all) -> all.stream().allMatch(each -> passes(labels, each));
            case LabelTest.Any(List<LabelTest> any) -> any.stream().anyMatch(each -> passes(labels, each));
        };
    }
}
