package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Creation;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Link;
import dev.hypha.cypher.bound.Statement.NameKind;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.LabelSyntax;
import dev.hypha.cypher.syntax.PathSyntax;
import dev.hypha.cypher.syntax.PathSyntax.Filler;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.Direction;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.List;

/** Binds the patterns of one CREATE or MERGE. For MERGE it also builds the pattern that finds the same elements. */
final class CreateBinder {
    private static final Expression NO_PROPERTIES = new Expression.MapOf(List.of(), List.of());

    private final Binder binder;
    private final Scope scope;
    private final boolean merging;
    private final List<Creation> elements = new ArrayList<>();
    private final List<Assignment> paths = new ArrayList<>();
    private final PatternBuilder pattern = new PatternBuilder();

    private CreateBinder(Binder binder, Scope scope, boolean merging) {
        this.binder = binder;
        this.scope = scope;
        this.merging = merging;
    }

    static Clause create(Binder binder, Scope scope, ClauseSyntax.Create create) {
        CreateBinder creator = new CreateBinder(binder, scope, false);
        for (PathSyntax path : create.paths()) {
            creator.path(path);
        }
        return new Clause.Create(List.copyOf(creator.elements), List.copyOf(creator.paths));
    }

    static Clause merge(Binder binder, Scope scope, ClauseSyntax.Merge merge) {
        CreateBinder creator = new CreateBinder(binder, scope, true);
        creator.path(merge.path());
        ChangeBinder changes = new ChangeBinder(binder, scope);
        return new Clause.Merge(
                creator.pattern.build(),
                List.copyOf(creator.elements),
                List.copyOf(creator.paths),
                changes.bindActions(merge.onCreate()),
                changes.bindActions(merge.onMatch()));
    }

    private void path(PathSyntax path) {
        if (path.selector() != null) {
            throw refusal("a path selector", path.position());
        }
        List<PathSyntax.Element> parts = path.elements();
        Symbol first = node(parts.getFirst(), parts.size() == 1);
        Symbol from = first;
        List<Expression> steps = new ArrayList<>();
        for (int index = 1; index < parts.size(); index += 2) {
            if (!(parts.get(index) instanceof PathSyntax.Relationship relationship)) {
                throw refusal("a path in parentheses", parts.get(index).position());
            }
            Symbol to = node(parts.get(index + 1), false);
            steps.add(new Expression.Variable(relationship(from, relationship, to)));
            from = to;
        }
        if (path.variable() != null) {
            Symbol symbol = binder.symbols.named(path.variable().name());
            scope.declare(path.variable(), Typed.variable(symbol, CypherType.PATH));
            paths.add(
                    new Assignment(symbol, new Expression.PathOf(new Expression.Variable(first), List.copyOf(steps))));
        }
    }

    private Symbol node(PathSyntax.Element element, boolean alone) {
        if (!(element instanceof PathSyntax.Node(Filler filler, Position position))) {
            throw refusal("a path in parentheses", element.position());
        }
        refuseWhere(filler);
        Term.Name name = filler.variable();
        Typed earlier = name == null ? null : scope.find(name.name());
        Symbol symbol = name != null && earlier != null
                ? existingNode(name, earlier, filler, alone)
                : newNode(filler, position);
        if (merging) {
            pattern.addNode(symbol);
        }
        return symbol;
    }

    private Symbol existingNode(Term.Name name, Typed earlier, Filler filler, boolean alone) {
        if (alone || filler.labels() != null || filler.properties() != null) {
            throw CypherException.syntax(
                    "Variable `" + name.name()
                            + "` is already declared, so it can only be the bare end of a relationship here",
                    name.position());
        }
        MatchBinder.checkType(name, earlier, CypherType.NODE);
        return binder.symbols.read(earlier.symbol());
    }

    private Symbol newNode(Filler filler, Position position) {
        Typed node = fresh(filler, Entity.NODE);
        List<Expression> labels = filler.labels() == null
                ? List.of()
                : binder.labels.names(filler.labels(), NameKind.LABEL, true, scope, position);
        if (merging) {
            for (Expression label : labels) {
                pattern.addCondition(LabelBinder.has(node, label, position));
            }
        }
        elements.add(new Creation.Node(node.symbol(), labels, properties(node, filler), position));
        return declare(filler, node);
    }

    private Symbol relationship(Symbol from, PathSyntax.Relationship syntax, Symbol to) {
        Filler filler = syntax.filler();
        Position position = syntax.position();
        if (filler.variable() != null && scope.find(filler.variable().name()) != null) {
            throw Scope.alreadyDeclared(filler.variable());
        }
        if (syntax.repetition() != null) {
            throw refusal("a relationship of variable length", position);
        }
        if (!(filler.labels() instanceof LabelSyntax.Named || filler.labels() instanceof LabelSyntax.Dynamic)) {
            throw CypherException.syntax(
                    "A relationship in " + clause() + " needs exactly one type, as in -[:TYPE]->", position);
        }
        if (!merging && syntax.direction() == Direction.BOTH) {
            throw CypherException.syntax("A relationship in CREATE needs exactly one direction", position);
        }
        refuseWhere(filler);
        Typed relationship = fresh(filler, Entity.RELATIONSHIP);
        Expression type = binder.labels
                .names(filler.labels(), NameKind.TYPE, true, scope, position)
                .getFirst();
        if (merging) {
            List<String> types = type instanceof Expression.Literal(String name) ? List.of(name) : List.of();
            pattern.addLink(new Link.Hop(from, relationship.symbol(), to, syntax.direction(), types));
            if (types.isEmpty()) {
                pattern.addCondition(LabelBinder.has(relationship, type, position));
            }
        }
        boolean leftward = syntax.direction() == Direction.INCOMING;
        elements.add(new Creation.Relationship(
                relationship.symbol(),
                type,
                leftward ? to : from,
                leftward ? from : to,
                properties(relationship, filler),
                position));
        return declare(filler, relationship);
    }

    private Typed fresh(Filler filler, Entity entity) {
        Symbol symbol = filler.variable() == null
                ? binder.symbols.anonymous()
                : binder.symbols.named(filler.variable().name());
        return Typed.variable(symbol, entity == Entity.NODE ? CypherType.NODE : CypherType.RELATIONSHIP)
                .inTable(binder.tables.of(entity, filler.labels()));
    }

    /** An element is declared last, since its own labels and properties cannot read it. */
    private Symbol declare(Filler filler, Typed element) {
        if (filler.variable() != null) {
            scope.put(filler.variable().name(), element);
        }
        return element.symbol();
    }

    private Expression properties(Typed element, Filler filler) {
        if (filler.properties() == null) {
            return NO_PROPERTIES;
        }
        if (!merging && filler.properties() instanceof Term.Parameter parameter) {
            return binder.expressions.bind(parameter, scope).expression();
        }
        Term.MapOf map = PatternConditions.literalMap(filler.properties(), clause());
        List<Expression> values = new ArrayList<>(map.keys().size());
        for (int index = 0; index < map.keys().size(); index++) {
            String key = map.keys().get(index);
            Position position = map.values().get(index).position();
            Typed value = binder.expressions.bind(map.values().get(index), scope);
            binder.usage.writes(NameKind.PROPERTY, key, position);
            Tables.checkWrite(element.table(), key, value, position);
            values.add(value.expression());
            if (merging) {
                Expression property = new Expression.Property(element.expression(), key, position);
                pattern.addCondition(
                        new Expression.Binary(BinaryOperation.EQUAL, property, value.expression(), position));
            }
        }
        return new Expression.MapOf(List.copyOf(map.keys()), List.copyOf(values));
    }

    private void refuseWhere(Filler filler) {
        if (filler.where() != null) {
            throw refusal("a WHERE", filler.where().position());
        }
    }

    private CypherException refusal(String what, Position position) {
        return CypherException.syntax("The pattern of " + clause() + " cannot have " + what, position);
    }

    private String clause() {
        return merging ? "MERGE" : "CREATE";
    }
}
