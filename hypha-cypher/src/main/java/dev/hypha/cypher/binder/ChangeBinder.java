package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Change;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement.NameKind;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.List;

/** Binds the items of SET and REMOVE. */
final class ChangeBinder {
    private final Binder binder;
    private final Scope scope;

    ChangeBinder(Binder binder, Scope scope) {
        this.binder = binder;
        this.scope = scope;
    }

    List<Change> bind(List<ClauseSyntax.Edit> edits, boolean remove) {
        List<Change> changes = new ArrayList<>(edits.size());
        for (ClauseSyntax.Edit edit : edits) {
            Change change = change(edit, remove);
            if (change instanceof Change.SetProperty set
                    && !changes.isEmpty()
                    && changes.getLast() instanceof Change.SetProperty previous
                    && previous.target().equals(set.target())) {
                change = new Change.SetProperty(set.target(), set.key(), set.value(), true, set.position());
            }
            changes.add(change);
        }
        return List.copyOf(changes);
    }

    /** The items of all the ON CREATE, or all the ON MATCH, of a MERGE. */
    List<Change> bindActions(List<List<ClauseSyntax.Edit>> actions) {
        List<Change> changes = new ArrayList<>();
        for (List<ClauseSyntax.Edit> action : actions) {
            changes.addAll(bind(action, false));
        }
        return List.copyOf(changes);
    }

    private Change change(ClauseSyntax.Edit edit, boolean remove) {
        Position position = edit.target().position();
        if (edit.target() instanceof Term.Labelled labelled) {
            Typed node = binder.expressions.bind(labelled.subject(), scope, CypherType.NODE);
            List<Expression> labels = binder.labels.names(labelled.labels(), NameKind.LABEL, !remove, scope, position);
            return new Change.SetLabels(node.expression(), labels, !remove, position);
        }
        Term value = edit.value() != null ? edit.value() : new Term.Constant(null, position);
        if (edit.target() instanceof Term.Property property) {
            return property(entity(property.subject()), Typed.literal(property.key()), value, position);
        }
        if (edit.target() instanceof Term.Subscript subscript) {
            Typed target = entity(subscript.subject());
            return property(
                    target, binder.expressions.bind(subscript.index(), scope, CypherType.STRING), value, position);
        }
        Typed target = entity(edit.target());
        Expression values = value instanceof Term.MapOf map
                ? writtenMap(target, map)
                : binder.expressions
                        .bind(value, scope, CypherType.MAP.or(CypherType.ENTITY))
                        .expression();
        return new Change.SetProperties(target.expression(), values, !edit.adds(), position);
    }

    private Typed entity(Term term) {
        return binder.expressions.bind(term, scope, CypherType.ENTITY);
    }

    private Change property(Typed target, Typed key, Term term, Position position) {
        Typed value = binder.expressions.bind(term, scope);
        if (key.expression() instanceof Expression.Literal(String name)) {
            write(target, name, value, position);
        }
        return new Change.SetProperty(target.expression(), key.expression(), value.expression(), false, position);
    }

    private Expression writtenMap(Typed target, Term.MapOf map) {
        List<Expression> values = new ArrayList<>(map.keys().size());
        for (int index = 0; index < map.keys().size(); index++) {
            Term term = map.values().get(index);
            Typed value = binder.expressions.bind(term, scope);
            write(target, map.keys().get(index), value, term.position());
            values.add(value.expression());
        }
        return new Expression.MapOf(List.copyOf(map.keys()), List.copyOf(values));
    }

    private void write(Typed target, String key, Typed value, Position position) {
        binder.usage.writes(NameKind.PROPERTY, key, position);
        Tables.checkWrite(target.table(), key, value, position);
    }
}
