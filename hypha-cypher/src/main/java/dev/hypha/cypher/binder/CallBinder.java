package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import java.util.List;
import java.util.Map;

/** Binds {@code CALL { }}, and adds its columns to the scope. */
final class CallBinder {
    private static final long DEFAULT_BATCH_ROWS = 1000;

    private final Binder binder;
    private final Scope scope;

    CallBinder(Binder binder, Scope scope) {
        this.binder = binder;
        this.scope = scope;
    }

    /** The scope of a subquery that has imported nothing yet. */
    static Scope isolatedFrom(Scope outer) {
        Scope isolated = new Scope(null);
        isolated.explainAbsence(outer, "is not imported into this subquery; list it in CALL (...) { }");
        isolated.setCsvPlace(outer.csvPlace());
        return isolated;
    }

    Clause.Call bind(ClauseSyntax.Call call, boolean outermost) {
        ClauseSyntax.Batching batching = call.batching();
        if (batching != null) {
            if (!outermost) {
                throw CypherException.syntax(
                        "IN TRANSACTIONS cannot be used in a subquery or a UNION", batching.position());
            }
            binder.usage.startBatches(batching.position());
        }
        binder.symbols.startWatch();
        Setting setting = call.imports() == null ? Setting.IMPORTING_CALL : Setting.SCOPED_CALL;
        BoundQuery query = new QueryBinder(binder, setting, visibleInside(call)).bind(call.query());
        List<Symbol> imports = binder.symbols.endWatch();
        Position end = call.query().branches().getLast().getLast().position();
        for (Map.Entry<String, Typed> column : query.columns().entrySet()) {
            if (scope.find(column.getKey()) != null) {
                throw CypherException.syntax(
                        "Variable `" + column.getKey()
                                + "` is already declared outside this subquery; return it under another name",
                        end);
            }
            scope.put(column.getKey(), column.getValue());
        }
        return new Clause.Call(query.query(), imports, call.optional(), batching == null ? null : batching(batching));
    }

    private Scope visibleInside(ClauseSyntax.Call call) {
        if (call.imports() == null || call.importsAll()) {
            return scope;
        }
        Scope imported = isolatedFrom(scope);
        for (Term.Name name : call.imports()) {
            imported.put(name.name(), scope.resolve(name));
        }
        return imported;
    }

    private Clause.Batching batching(ClauseSyntax.Batching batching) {
        binder.usage.endBatches();
        Expression rows = batching.rows() == null
                ? new Expression.Literal(DEFAULT_BATCH_ROWS)
                : binder.expressions.count(batching.rows(), scope, "OF ... ROWS", 1);
        Symbol status = null;
        if (batching.status() != null) {
            if (batching.onError() == Clause.OnError.FAIL) {
                throw CypherException.syntax(
                        "REPORT STATUS needs ON ERROR CONTINUE or ON ERROR BREAK",
                        batching.status().position());
            }
            status = binder.symbols.named(batching.status().name());
            scope.declare(batching.status(), Typed.variable(status, CypherType.MAP));
        }
        return new Clause.Batching(rows, batching.onError(), status, batching.position());
    }
}
