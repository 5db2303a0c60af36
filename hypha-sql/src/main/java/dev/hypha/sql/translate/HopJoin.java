package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Joins the edges of one hop, from the end that is known if there is one. */
final class HopJoin {
    /** The joined edges, with their ends as the hop sees them. */
    private record Edges(Element edge, Identity near, Identity far, Select.Join join) {}

    private final Rows rows;
    private final Context context;
    private final Candidates candidates;
    private final Link.Hop hop;
    private final boolean forward;
    private final List<Candidates.Way> ways;

    HopJoin(Rows rows, Candidates candidates, Link.Hop hop, boolean forward) {
        this.rows = rows;
        this.context = rows.context;
        this.candidates = candidates;
        this.hop = hop;
        this.forward = forward;
        this.ways = candidates.ways(hop, forward);
    }

    /** Binds the hop's symbols, and returns its relationship. */
    Element join() {
        Symbol near = forward ? hop.from() : hop.to();
        boolean twoWays = ways.size() == 2
                && ways.getFirst().table().equals(ways.getLast().table());
        Edges edges;
        if (ways.size() <= 1) {
            edges = oneWay();
        } else if (twoWays && rows.has(near) && context.dialect.has(Trait.WRITTEN_JOIN_ORDER) && hasOneKind(near)) {
            edges = eitherWay(Identity.of(context, (Element) rows.get(near)));
        } else {
            edges = union();
            if (++rows.unions > 1 && rows.misleadsPlanner()) {
                rows.select.probe();
            }
        }
        edges.join.need();
        attach(near, edges.near, edges.join, true);
        attach(forward ? hop.to() : hop.from(), edges.far, edges.join, false);
        if (rows.has(hop.relationship())) {
            Element given = context.elements.expect(rows.get(hop.relationship()), Entity.RELATIONSHIP, "a pattern");
            edges.join.on(Identity.of(context, edges.edge).same(Identity.of(context, given)));
        }
        rows.put(hop.relationship(), edges.edge);
        return edges.edge;
    }

    private Edges oneWay() {
        Elements.Joined joined = joinTable(rows.select, ways);
        boolean flipped = !ways.isEmpty() && ways.getFirst().flipped();
        Element edge = joined.element();
        joined.join().on(hasType(edge));
        return new Edges(edge, identity(end(edge, !flipped)), identity(end(edge, flipped)), joined.join());
    }

    /** SQLite searches one index for each side of an OR, but would read all of a union that is inside an aggregate. */
    private Edges eitherWay(Identity near) {
        Elements.Joined joined = joinTable(rows.select, ways.subList(0, 1));
        Element edge = joined.element();
        Identity start = identity(end(edge, true));
        Identity end = identity(end(edge, false));
        joined.join().on(Sql.or(Sql.and(start.same(near), hasType(edge)), Sql.and(end.same(near), hasType(edge))));
        List<Sql> far = IntStream.range(0, start.key().size())
                .mapToObj(i -> Sql.of(
                                "iif(#0, #1, #2)",
                                start.same(near),
                                end.key().get(i),
                                start.key().get(i))
                        .presentIf(start.key().get(i).isPresent()
                                && end.key().get(i).isPresent()))
                .toList();
        return new Edges(edge, near, new Identity(context, end.tables(), end.table(), far), joined.join());
    }

    /** The branches have no WHERE, which would keep PostgreSQL from taking a join's condition into them. */
    private Edges union() {
        List<Select> branches = new ArrayList<>();
        List<Element> edges = new ArrayList<>();
        List<Element> near = new ArrayList<>();
        List<Element> far = new ArrayList<>();
        List<Value> repeated = new ArrayList<>();
        for (Candidates.Way way : ways) {
            branches.add(new Select());
            Elements.Joined joined = joinTable(branches.getLast(), List.of(way));
            joined.join().need();
            edges.add(joined.element());
            near.add(end(joined.element(), !way.flipped()));
            far.add(end(joined.element(), way.flipped()));
            Sql loop = way.flipped() && ways.contains(new Candidates.Way(way.table(), false))
                    ? identity(near.getLast()).same(identity(far.getLast()))
                    : Sql.FALSE;
            repeated.add(loop.equals(Sql.FALSE) ? new Constant(false) : Scalar.truth(loop));
        }
        Union union = new Union(context, branches, context.names.next(hint()));
        Element edge = union.elements(edges, "");
        Identity from = identity(union.elements(near, "from"));
        Identity to = identity(union.elements(far, "to"));
        Select.Join join = rows.select.join(context.join(), union::source).on(hasType(edge));
        // A self-loop is one step, though it is in both branches.
        rows.select.where(context.casts.sql(union.values(repeated, "loop")).not());
        return new Edges(edge, from, to, join);
    }

    private void attach(Symbol node, Identity identity, Select.Join join, boolean near) {
        if (!rows.has(node)) {
            boolean sure = ways.stream().allMatch(way -> way.table().isEndTrusted(near != way.flipped()));
            rows.put(
                    node,
                    context.elements.nodeAt(
                            rows.select,
                            identity,
                            sure,
                            PatternTranslator.hint(node, "node"),
                            candidates.labels(node)));
            return;
        }
        Identity known = identity((Element) rows.get(node));
        if (!known.equals(identity)) {
            join.on(identity.same(known));
        }
    }

    private Elements.Joined joinTable(Select select, List<Candidates.Way> one) {
        return context.elements.join(
                select,
                Entity.RELATIONSHIP,
                one.stream().map(Candidates.Way::table).toList(),
                hint(),
                hop.types());
    }

    private Sql hasType(Element edge) {
        if (hop.types().isEmpty() || !(context.graph instanceof ManagedGraph)) {
            return Sql.TRUE;
        }
        return Sql.of(
                hop.types().size() == 1 ? "#0 = #1" : "#0 IN (#1)",
                context.casts.sql(edge.read(Part.Plain.LABELS)),
                Sql.list(hop.types().stream().map(context.dialect::literal).toList()));
    }

    private boolean hasOneKind(Symbol near) {
        ElementTable table = ways.getFirst().table();
        return table.endTable(true).equals(table.endTable(false))
                && ((Element) rows.get(near)).tables.contains(table.endTable(true));
    }

    private String hint() {
        return PatternTranslator.hint(
                hop.relationship(), hop.types().size() == 1 ? hop.types().getFirst() : "edge");
    }

    private Identity identity(Element element) {
        return Identity.of(context, element);
    }

    private static Element end(Element edge, boolean start) {
        return (Element) edge.read(start ? Part.Plain.START : Part.Plain.END);
    }
}
