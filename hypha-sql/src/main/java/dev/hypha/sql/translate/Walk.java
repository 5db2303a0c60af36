package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Compound;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

/**
 * A repeated pattern as a recursive query. Its first rows are the rows so far, standing at the bound end, and each
 * round carries along whatever is read later.
 */
final class Walk {
    /** Up to this many rounds, listing trails costs less than the executor's round trips would. */
    private static final int FEW_ROUNDS = 4;

    private final Rows rows;
    private final Context context;
    private final Dialect dialect;
    private final Link.Repeat repeat;
    private final boolean forward;
    private final Uniqueness uniqueness;
    private final List<Link.Hop> hops;
    private final String name;
    private final Select step = new Select();

    Walk(Rows rows, Link.Repeat repeat, boolean forward, Uniqueness uniqueness) {
        this.rows = rows;
        this.context = rows.context;
        this.dialect = context.dialect;
        this.repeat = repeat;
        this.forward = forward;
        this.uniqueness = uniqueness;
        this.hops = repeat.body().links().stream().map(Link.Hop.class::cast).toList();
        this.name = context.names.next("_walk");
    }

    /** Matches every trail or, where that gives the same answer, only reaches each node. */
    void all(Need need, Candidates candidates) {
        boolean endsOnly = !need.countsRows()
                && repeat.min() <= 1
                && hops.size() == 1
                && uniqueness.isAlone(repeat)
                && !rows.has(repeat.trail())
                && !need.read().contains(repeat.trail())
                && repeat.groups().stream().noneMatch(group -> need.read().contains(group.list()));
        // A node that a walk reaches, a trail reaches too, except that a walk may come back along the way that it left.
        boolean reaches = endsOnly
                && (repeat.min() == 0 || hops.getFirst().direction() != Direction.BOTH)
                && (isBounded() || dialect.has(Trait.FULL_RECURSION));
        if (endsOnly && !reaches && context.forExecutor && repeat.max() > FEW_ROUNDS) {
            throw new Untranslatable("a long search, which the executor does faster");
        }
        Identity end = walk(!reaches, isBounded() || !reaches);
        Symbol node = forward ? repeat.to() : repeat.from();
        if (rows.has(node)) {
            rows.select.where(end.same(Identity.of(context, (Element) rows.get(node))));
        } else {
            rows.put(
                    node,
                    context.elements.nodeAt(
                            rows.select, end, true, PatternTranslator.hint(node, "node"), candidates.labels(node)));
        }
    }

    /** The least depth at which a search from one end meets the other. Returns the rows. */
    static Rows shortest(Rows rows, Link.Shortest shortest, Uniqueness uniqueness) {
        Context context = rows.context;
        if (context.forExecutor) {
            throw new Untranslatable("a shortest path, which the executor finds faster");
        } else if (!shortest.function()
                || shortest.groups()
                || !shortest.body().conditions().isEmpty()
                || !(shortest.body().links().getFirst() instanceof Link.Repeat only)
                || only.min() > 1
                || only.max() == Link.Repeat.UNBOUNDED
                || !uniqueness.isAlone(shortest)) {
            throw new Untranslatable("a shortest path other than a plain shortestPath() with an upper bound");
        }
        Link.Repeat repeat = (Link.Repeat) shortest.body().links().getFirst();
        Supplier<Sql> isCycle =
                () -> new Comparisons(context).equal(rows.get(repeat.from()), rows.get(repeat.to()), true);
        Symbol row = context.newSymbol("row");
        rows.put(row, new Scalar(context.dialect.spell(Form.ROW_NUMBER).present(), Basic.INTEGER));
        rows.wrap();
        if (repeat.min() > 0) {
            Sql witness = context.casts.presence(rows.get(repeat.from()));
            rows.select.where(context.dialect.guard(
                    Sql.TRUE,
                    Basic.BOOLEAN,
                    isCycle.get(),
                    "a shortest path cannot start and end at the same node",
                    witness));
        }
        Identity end = new Walk(rows, repeat, true, uniqueness).walk(false, true);
        rows.select.where(end.same(Identity.of(context, (Element) rows.get(repeat.to()))));
        Sql depth = context.casts.sql(((Route) rows.get(repeat.trail())).read(Part.Plain.LENGTH));
        Value length = Aggregations.leastForEach(rows, row, depth);
        rows.put(repeat.trail(), new Route(Route.RELATIONSHIPS, part -> {
            if (part != Part.Plain.LENGTH) {
                throw new Untranslatable("reading more of a shortest path than its length", shortest.position());
            }
            return length;
        }));
        return rows;
    }

    /**
     * Writes the recursive query, goes on from its rows, and returns where each of them stands.
     *
     * @param trails whether to list every trail. If not, rows that are the same become one.
     * @param counts whether rounds are counted. If not, the depth only says whether there has been one.
     */
    private Identity walk(boolean trails, boolean counts) {
        boolean full = dialect.has(Trait.FULL_RECURSION);
        if (rows.nested && !full) {
            throw new Untranslatable("a variable-length pattern inside OPTIONAL MATCH or a subquery");
        }
        Identity origin = Identity.of(context, (Element) rows.get(forward ? repeat.from() : repeat.to()));
        Compound walk = new Compound(List.of(rows.select, step), trails || !full ? "UNION ALL" : "UNION");
        if (!trails && !full) {
            step.distinct();
        }
        step.join("JOIN", () -> Sql.atom(name)).need();
        continueFrom(walk);
        if (rows.misleadsPlanner()) {
            step.probe();
            rows.select.probe();
        }

        Rows round = rows.inner(step);
        Symbol first = forward ? hops.getFirst().from() : hops.getLast().to();
        Symbol last = forward ? hops.getLast().to() : hops.getFirst().from();
        Candidates inside = new Candidates(round, repeat.body());
        List<ElementTable> tables = context.union(Entity.NODE, List.of(origin.tables(), inside.of(last)));
        Map<Part, String> position = new LinkedHashMap<>();
        Identity here = Identity.read(
                context, tables, part -> column(position.computeIfAbsent(part, _ -> walk.reserve("node"))));
        round.put(
                first,
                context.elements.nodeAt(step, here, true, PatternTranslator.hint(first, "node"), inside.labels(first)));
        new PatternTranslator(round, repeat.body(), new Need(Set.of(), true), uniqueness.forRound()).run();
        Identity next = Identity.of(context, (Element) round.get(last));
        position.forEach((part, column) ->
                walk.define(column, List.of(exactly(origin, tables, part), exactly(next, tables, part))));

        String depth = walk.reserve("depth");
        walk.define(depth, List.of(Sql.atom("0"), counts ? Sql.of("#0 + 1", column(depth)) : Sql.atom("1")));
        step.where(isBounded() ? Sql.of("#0 < #1", column(depth), repeat.max()) : Sql.TRUE);
        rows.select.where(repeat.min() > 0 ? Sql.of("#0 >= #1", column(depth), repeat.min()) : Sql.TRUE);
        bindLists(walk, round, column(depth), trails ? trail(walk, round) : Sql.NULL);
        return here;
    }

    private void continueFrom(Compound walk) {
        Map<Sql, Sql> carried = new HashMap<>();
        Exporter carry = (value, hint) -> carried.computeIfAbsent(value.sql(), _ -> {
            String column = walk.reserve(hint);
            walk.define(column, List.of(value.sql(), column(column)));
            return column(column).presentIf(value.sql().isPresent());
        });
        Supplier<Sql> definition = () -> Sql.of(
                "#0 AS #1", dialect.spell(Form.RECURSIVE, name), walk.print().nested());
        if (rows.nested) {
            rows.continueFrom(
                    () -> Sql.of(
                            "#0 AS #1",
                            Sql.of("WITH RECURSIVE #0\nSELECT * FROM #1", definition.get(), name)
                                    .nested(),
                            name),
                    carry);
        } else {
            context.addStep(definition, true);
            rows.continueFrom(() -> Sql.atom(name), carry);
        }
    }

    /** The column of the relationships that have been used, which no round may use again. */
    private Sql trail(Compound walk, Rows round) {
        String column = walk.reserve("trail");
        Sql extended = column(column);
        SqlType type = Basic.INTEGER;
        for (Link.Hop hop : hops) {
            Identity edge = Identity.of(context, (Element) round.get(hop.relationship()));
            Scalar mark = hops.size() == 1 && uniqueness.isAlone(repeat) ? edge.mark() : edge.id();
            type = mark.type();
            step.where(dialect.spell(Form.NOT_ON_TRAIL, column(column), mark.sql()));
            extended = dialect.spell(Form.EXTEND_TRAIL, extended, dialect.typed(mark.sql(), type));
        }
        walk.define(column, List.of(dialect.spell(Form.EMPTY_TRAIL, dialect.typeName(type)), extended));
        return column(column);
    }

    private void bindLists(Compound walk, Rows round, Sql depth, Sql trail) {
        Route route = Route.of(Route.RELATIONSHIPS, part -> switch (part) {
            case Part.Plain.LENGTH ->
                new Scalar(
                        hops.size() == 1
                                ? depth
                                : Sql.of("#0 * #1", depth, hops.size()).present(),
                        Basic.INTEGER);
            case Part.Plain.TRAIL -> new Scalar(trail, Basic.OPAQUE);
            case Part.Plain.NODES ->
                gather(
                        walk,
                        "nodes",
                        hops.stream().map(hop -> round.get(hop.to())).toList());
            default ->
                gather(
                        walk,
                        "edges",
                        hops.stream().map(hop -> round.get(hop.relationship())).toList());
        });
        if (rows.has(repeat.trail())) {
            rows.select.where(new Comparisons(context).equal(rows.get(repeat.trail()), route, true));
        }
        for (Link.Group group : repeat.groups()) {
            rows.putLazily(group.list(), () -> gather(walk, group.list().name(), List.of(round.get(group.element()))));
        }
        rows.put(repeat.trail(), route);
        context.links.put(repeat.trail(), repeat);
        uniqueness.add(repeat);
    }

    /** A list, from left to right, of what each round had for some symbols. */
    private Scalar gather(Compound walk, String hint, List<Value> elements) {
        SqlType.ListOf type = new SqlType.ListOf(elements.getFirst().type(), false);
        String column = walk.reserve(hint);
        Sql more = context.lists.of(elements.stream().map(context.casts::sql).toList(), type);
        walk.define(
                column,
                List.of(
                        context.lists.of(List.of(), type),
                        forward
                                ? context.lists.concatenate(column(column), more)
                                : context.lists.concatenate(more, column(column))));
        return new Scalar(column(column), type);
    }

    /** Both halves of a recursive query must give a column the very same type. */
    private Sql exactly(Identity identity, List<ElementTable> tables, Part part) {
        Sql value = Objects.requireNonNull(identity.among(tables).part(part)).sql();
        String type = part instanceof Part.Key(int index)
                ? Identity.keyTypes(context, tables).get(index)
                : dialect.typeName(Basic.STRING);
        return dialect.has(Trait.UNTYPED) || context.graph instanceof ManagedGraph
                ? value
                : dialect.spell(Form.CAST, value, type);
    }

    private boolean isBounded() {
        return repeat.max() != Link.Repeat.UNBOUNDED;
    }

    private Sql column(String column) {
        return Sql.atom(name + "." + column).present();
    }
}
