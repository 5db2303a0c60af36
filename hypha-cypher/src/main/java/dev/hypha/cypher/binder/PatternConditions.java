package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.syntax.PathSyntax;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.syntax.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the labels, property maps and WHEREs of a MATCH, and gives each condition to the pattern that it belongs in. */
final class PatternConditions {
    private final Binder binder;
    private final PatternBuilder whole;
    private final List<Selection> selections = new ArrayList<>();

    /** The body of a {@link Link.Shortest}, with its symbols other than its two ends. */
    private record Selection(PatternBuilder body, Set<Symbol> interior, boolean function) {}

    /** What was written in a node, a relationship or a group, with the pattern that it was written in. */
    record Written(
            @Nullable Typed element,
            PathSyntax.Filler filler,
            Scope scope,
            PatternBuilder pattern,
            Position position) {}

    PatternConditions(Binder binder, PatternBuilder whole) {
        this.binder = binder;
        this.whole = whole;
    }

    void addSelection(PatternBuilder body, Symbol from, Symbol to, boolean function) {
        Set<Symbol> interior = body.symbols();
        interior.remove(from);
        interior.remove(to);
        selections.add(new Selection(body, interior, function));
    }

    void bind(Written written) {
        PathSyntax.Filler filler = written.filler();
        Typed element = written.element();
        if (element != null && filler.labels() != null) {
            binder.symbols.startWatch();
            binder.symbols.read(element);
            place(binder.labels.test(element, filler.labels(), written.scope(), written.position()), written.pattern());
        }
        if (element != null && filler.properties() != null) {
            Term.MapOf properties = literalMap(filler.properties(), "MATCH");
            for (int index = 0; index < properties.keys().size(); index++) {
                Term term = properties.values().get(index);
                binder.symbols.startWatch();
                Typed property = binder.expressions.property(
                        binder.symbols.read(element), properties.keys().get(index), term.position());
                Typed value = binder.expressions.bind(term, written.scope());
                place(
                        OperatorBinder.apply(BinaryOperation.EQUAL, property, value, term.position())
                                .expression(),
                        written.pattern());
            }
        }
        if (filler.where() != null) {
            bindWhere(filler.where(), written.scope(), written.pattern());
        }
    }

    void bindWhere(Term where, Scope scope, PatternBuilder pattern) {
        for (Term conjunct : Terms.conjuncts(where)) {
            binder.symbols.startWatch();
            place(binder.expressions.condition(conjunct, scope), pattern);
        }
    }

    /** The keys to match must be known when the query is planned, so a parameter cannot stand for the whole map. */
    static Term.MapOf literalMap(Term properties, String clause) {
        if (properties instanceof Term.MapOf map) {
            return map;
        }
        throw CypherException.syntax(
                "A parameter cannot be the property map of a pattern in " + clause + "; write {key: $parameter.key}",
                properties.position());
    }

    /**
     * Ends the watch that the caller started. A condition that reads only the ends of a shortest path cannot affect the
     * choice between paths, so it moves out. One that reads the inside of a {@code shortestPath()} holds before the
     * choice, so it moves in.
     */
    private void place(Expression condition, PatternBuilder writtenIn) {
        List<Symbol> reads = binder.symbols.endWatch();
        PatternBuilder target = writtenIn;
        int candidates = 0;
        for (Selection selection : selections) {
            boolean readsInterior = !Collections.disjoint(selection.interior(), reads);
            if (selection.body() == writtenIn && !readsInterior) {
                target = whole;
            } else if (writtenIn == whole && selection.function() && readsInterior) {
                target = ++candidates == 1 ? selection.body() : whole;
            }
        }
        target.addCondition(condition);
    }
}
