package dev.hypha.cypher.binder;

import dev.hypha.cypher.binder.PatternConditions.Written;
import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.syntax.PathSyntax;
import dev.hypha.cypher.syntax.PathSyntax.Element;
import dev.hypha.cypher.syntax.PathSyntax.Filler;
import dev.hypha.cypher.syntax.PathSyntax.Repetition;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the patterns of one MATCH. It declares all their variables first, since a condition may read any of them. */
final class MatchBinder {
    private static final CypherType TRAIL = CypherType.listOf(CypherType.RELATIONSHIP);

    private final Binder binder;
    private final Scope scope;
    private final PatternBuilder whole = new PatternBuilder();
    private final PatternConditions conditions;

    /** Conditions inside repetitions. A path is made of its rounds, so these are bound before path variables exist. */
    private final List<Written> inRounds = new ArrayList<>();

    private final List<Written> outsideRounds = new ArrayList<>();
    private final List<NamedPath> paths = new ArrayList<>();
    private final Set<String> relationshipNames = new HashSet<>();
    private final Set<Symbol> relationships = new HashSet<>();
    private @Nullable Chain last;

    /** The ends of a path, and the relationships and trails between them. */
    private record Chain(Symbol first, Symbol last, List<Expression> steps) {
        Typed path() {
            return new Typed(
                    new Expression.PathOf(new Expression.Variable(first), List.copyOf(steps)), CypherType.PATH);
        }
    }

    private record NamedPath(Term.Name name, Chain chain) {}

    /** Where elements are being added. {@code repeated} is true in the body of a quantified path pattern. */
    private record Place(PatternBuilder pattern, Scope scope, boolean repeated) {}

    MatchBinder(Binder binder, Scope scope) {
        this.binder = binder;
        this.scope = scope;
        this.conditions = new PatternConditions(binder, whole);
    }

    Clause.Match bind(List<PathSyntax> syntax, @Nullable Term where, boolean optional) {
        for (PathSyntax path : syntax) {
            PathSyntax.Selector selector = path.selector();
            if (selector != null && !selector.function() && syntax.size() > 1) {
                throw CypherException.syntax(
                        "A path with a selector must be the only one in its MATCH", path.position());
            }
            last = selector == null ? path(path, new Place(whole, scope, false)) : shortest(path, selector);
        }
        for (Written written : inRounds) {
            conditions.bind(written);
        }
        for (NamedPath path : paths) {
            scope.declare(path.name(), path.chain().path());
        }
        for (Written written : outsideRounds) {
            conditions.bind(written);
        }
        if (where != null) {
            conditions.bindWhere(where, scope, whole);
        }
        List<Assignment> assignments = new ArrayList<>();
        for (NamedPath path : paths) {
            Symbol symbol = binder.symbols.named(path.name().name());
            assignments.add(new Assignment(symbol, path.chain().path().expression()));
            scope.put(symbol.name(), Typed.variable(symbol, CypherType.PATH));
        }
        return new Clause.Match(whole.build(), List.copyOf(assignments), optional);
    }

    /** The value of the last path that {@link #bind} was given. */
    Typed lastPath() {
        return Objects.requireNonNull(last).path();
    }

    private Chain shortest(PathSyntax path, PathSyntax.Selector selector) {
        PatternBuilder body = new PatternBuilder();
        Chain chain = path(path, new Place(body, scope, false));
        whole.addNode(chain.first());
        whole.addNode(chain.last());
        conditions.addSelection(body, chain.first(), chain.last(), selector.function());
        if (body.hasLinks()) {
            whole.addLink(new Link.Shortest(
                    chain.first(),
                    chain.last(),
                    body.build(),
                    selector.count(),
                    selector.groups(),
                    selector.function(),
                    path.position()));
        }
        return chain;
    }

    private Chain path(PathSyntax path, Place place) {
        Chain chain;
        if (path.elements().getFirst() instanceof PathSyntax.Group group && group.repetition() == null) {
            if (path.elements().size() > 1) {
                throw CypherException.syntax(
                        "A path in parentheses needs a quantifier to stand beside another", group.position());
            }
            chain = path(group.path(), place);
            defer(null, new Filler(null, null, null, group.where()), place, group);
        } else {
            chain = elements(path.elements(), place);
        }
        if (path.variable() != null) {
            if (place.repeated()) {
                throw CypherException.syntax(
                        "A path inside a quantified path pattern cannot be named", path.position());
            }
            paths.add(new NamedPath(path.variable(), chain));
        }
        return chain;
    }

    /** A quantified path pattern that has no node on one side gets an anonymous one. */
    private Chain elements(List<Element> elements, Place place) {
        int next = elements.getFirst() instanceof PathSyntax.Node ? 1 : 0;
        Symbol first = node(next == 1 ? elements.getFirst() : null, place);
        Symbol from = first;
        List<Expression> steps = new ArrayList<>();
        while (next < elements.size()) {
            Element link = elements.get(next++);
            boolean nodeFollows = next < elements.size() && elements.get(next) instanceof PathSyntax.Node;
            Symbol to = node(nodeFollows ? elements.get(next++) : null, place);
            Symbol step = link instanceof PathSyntax.Relationship relationship
                    ? relationship(from, relationship, to, place)
                    : quantified(from, (PathSyntax.Group) link, to, place);
            steps.add(new Expression.Variable(step));
            from = to;
        }
        return new Chain(first, from, steps);
    }

    private Symbol node(@Nullable Element element, Place place) {
        Filler filler = element instanceof PathSyntax.Node node ? node.filler() : Filler.EMPTY;
        Typed node =
                variable(filler.variable(), CypherType.NODE, binder.tables.of(Entity.NODE, filler.labels()), place);
        place.pattern().addNode(node.symbol());
        if (element != null) {
            defer(node, filler, place, element);
        }
        return node.symbol();
    }

    /** Adds a hop or a repetition of one, and returns the symbol of the relationship or the trail. */
    private Symbol relationship(Symbol from, PathSyntax.Relationship syntax, Symbol to, Place place) {
        Term.Name name = syntax.filler().variable();
        if (name != null && !relationshipNames.add(name.name())) {
            throw CypherException.syntax(
                    "Variable `" + name.name() + "` is used for two relationships of one pattern, which always differ",
                    name.position());
        }
        TableDefinition table =
                binder.tables.of(Entity.RELATIONSHIP, syntax.filler().labels());
        Repetition repetition = syntax.repetition();
        if (repetition == null) {
            Typed relationship = unshared(variable(name, CypherType.RELATIONSHIP, table, place), place);
            hop(from, relationship, to, syntax, place);
            return relationship.symbol();
        }
        refuseNesting(place, syntax);
        Symbol trail = unshared(variable(name, TRAIL, null, place), place).symbol();
        Place round = new Place(new PatternBuilder(), new Scope(place.scope()), true);
        Typed relationship = Typed.variable(
                        name == null ? binder.symbols.anonymous() : binder.symbols.named(name.name()),
                        CypherType.RELATIONSHIP)
                .inTable(table);
        if (name != null) {
            round.scope().put(name.name(), relationship);
        }
        hop(node(null, round), relationship, node(null, round), syntax, round);
        place.pattern()
                .addLink(new Link.Repeat(
                        from, to, round.pattern().build(), repetition.min(), repetition.max(), trail, List.of()));
        return trail;
    }

    private void hop(Symbol from, Typed relationship, Symbol to, PathSyntax.Relationship syntax, Place place) {
        Filler filler = syntax.filler();
        List<String> types = filler.labels() == null ? List.of() : binder.labels.plainTypes(filler.labels());
        place.pattern().addLink(new Link.Hop(from, relationship.symbol(), to, syntax.direction(), types));
        defer(
                relationship,
                types.isEmpty() ? filler : new Filler(null, null, filler.properties(), filler.where()),
                place,
                syntax);
    }

    /** Adds a quantified path pattern. Its variables are single inside it, and lists outside. */
    private Symbol quantified(Symbol from, PathSyntax.Group group, Symbol to, Place place) {
        Repetition repetition = group.repetition();
        if (repetition == null) {
            throw CypherException.syntax(
                    "A path in parentheses needs a quantifier to stand beside another", group.position());
        }
        refuseNesting(place, group);
        Place round = new Place(new PatternBuilder(), new Scope(place.scope()), true);
        List<Expression> steps = path(group.path(), round).steps();
        if (steps.isEmpty()) {
            throw CypherException.syntax("A quantified path pattern needs a relationship", group.position());
        }
        defer(null, new Filler(null, null, null, group.where()), round, group);
        Symbol trail = null;
        List<Link.Group> groups = new ArrayList<>();
        for (Map.Entry<String, Typed> variable : round.scope().own().entrySet()) {
            Typed element = variable.getValue();
            Symbol list = binder.symbols.named(variable.getKey());
            place.scope().put(variable.getKey(), Typed.variable(list, CypherType.listOf(element.type())));
            if (steps.size() == 1 && element.isSurely(CypherType.RELATIONSHIP)) {
                trail = list;
                relationships.add(trail);
            } else {
                groups.add(new Link.Group(element.symbol(), list));
            }
        }
        trail = trail != null ? trail : binder.symbols.anonymous();
        place.pattern()
                .addLink(new Link.Repeat(
                        from,
                        to,
                        round.pattern().build(),
                        repetition.min(),
                        repetition.max(),
                        trail,
                        List.copyOf(groups)));
        return trail;
    }

    private static void refuseNesting(Place place, Element element) {
        if (place.repeated()) {
            throw CypherException.syntax(
                    "A quantified path pattern cannot hold another repetition", element.position());
        }
    }

    /** The variable of an element: an earlier one, a new one, or an anonymous one. */
    private Typed variable(Term.@Nullable Name name, CypherType type, @Nullable TableDefinition table, Place place) {
        if (name == null) {
            return Typed.variable(binder.symbols.anonymous(), type).inTable(table);
        }
        Typed earlier = place.scope().find(name.name());
        if (earlier == null) {
            Typed declared =
                    Typed.variable(binder.symbols.named(name.name()), type).inTable(table);
            place.scope().put(name.name(), declared);
            return declared;
        }
        if (place.repeated() && !place.scope().own().containsKey(name.name())) {
            throw CypherException.syntax(
                    "Variable `" + name.name()
                            + "` is declared outside this quantified path pattern, so it cannot be one"
                            + " of its elements",
                    name.position());
        }
        checkType(name, earlier, type);
        return binder.symbols.read(earlier).inTable(table);
    }

    static void checkType(Term.Name name, Typed earlier, CypherType type) {
        if (!earlier.isVariable() || !Tables.mayConvert(earlier.type(), type)) {
            throw CypherException.syntax(
                    "Type mismatch: `" + name.name() + "` is " + earlier.type() + " but is used as " + type,
                    name.position());
        }
    }

    /** Two names may share a symbol. Its second use gets a symbol of its own, which must equal the first. */
    private Typed unshared(Typed relationship, Place place) {
        if (relationships.add(relationship.symbol())) {
            return relationship;
        }
        Typed copy = relationship.heldIn(binder.symbols.anonymous());
        place.pattern()
                .addCondition(new Expression.Binary(
                        BinaryOperation.EQUAL, copy.expression(), relationship.expression(), Position.NONE));
        return copy;
    }

    private void defer(@Nullable Typed element, Filler filler, Place place, Element syntax) {
        Written written = new Written(element, filler, place.scope(), place.pattern(), syntax.position());
        (place.repeated() ? inRounds : outsideRounds).add(written);
    }
}
