package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;

/** Binds the expressions that walk a list. Their variables hide outer ones of the same name. */
final class LoopBinder {
    private final Binder binder;
    private final Scope outer;
    private final Scope inner;

    LoopBinder(Binder binder, Scope scope) {
        this.binder = binder;
        this.outer = scope;
        this.inner = new Scope(scope);
    }

    Typed comprehension(Term.Comprehension loop) {
        Typed list = binder.expressions.bind(loop.list(), outer, CypherType.LIST);
        Symbol element = declare(loop.element(), list.elementType());
        Expression filter = loop.filter() == null
                ? new Expression.Literal(true)
                : binder.expressions.condition(loop.filter(), inner);
        Typed result = binder.expressions.bind(loop.result() == null ? loop.element() : loop.result(), inner);
        return new Typed(
                new Expression.Comprehension(element, list.expression(), filter, result.expression(), loop.position()),
                CypherType.listOf(result.type()));
    }

    Typed quantified(Term.Quantified loop) {
        Typed list = binder.expressions.bind(loop.list(), outer, CypherType.LIST);
        Symbol element = declare(loop.element(), list.elementType());
        Expression condition = binder.expressions.condition(loop.condition(), inner);
        return Typed.predicate(
                new Expression.Quantified(loop.quantifier(), element, list.expression(), condition, loop.position()));
    }

    Typed reduce(Term.Reduce loop) {
        if (loop.total().name().equals(loop.element().name())) {
            throw Scope.alreadyDeclared(loop.element());
        }
        Typed initial = binder.expressions.bind(loop.initial(), outer);
        Typed list = binder.expressions.bind(loop.list(), outer, CypherType.LIST);
        // A step may change the total's type, so nothing is assumed of it.
        Symbol total = declare(loop.total(), CypherType.ANY);
        Symbol element = declare(loop.element(), list.elementType());
        Typed step = binder.expressions.bind(loop.step(), inner);
        return new Typed(
                new Expression.Reduce(
                        total, initial.expression(), element, list.expression(), step.expression(), loop.position()),
                initial.type().widen(step.type()));
    }

    private Symbol declare(Term.Name name, CypherType type) {
        Symbol symbol = binder.symbols.named(name.name());
        inner.put(name.name(), Typed.variable(symbol, type));
        return symbol;
    }
}
