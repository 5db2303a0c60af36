package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Assignment;
import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement.Keyword;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SequencedMap;

/** Binds one list of clauses, carrying the scope from each to the next. */
final class ClauseBinder {
    private static final CypherType DELETABLE = CypherType.ENTITY.or(CypherType.PATH);

    private final Binder binder;
    private final Setting setting;
    private final Scope outer;

    /** Whether these clauses are the whole statement, with no UNION. */
    private final boolean outermost;

    /** The variables from outside that no WITH drops. */
    private final Scope imports;

    private final List<Clause> clauses = new ArrayList<>();
    private Scope scope;
    private SequencedMap<String, Typed> columns = new LinkedHashMap<>();

    ClauseBinder(Binder binder, Setting setting, Scope outer, boolean outermost) {
        this.binder = binder;
        this.setting = setting;
        this.outer = outer;
        this.outermost = outermost;
        this.imports = setting == Setting.IMPORTING_CALL ? CallBinder.isolatedFrom(outer) : outer;
        this.scope = new Scope(imports);
    }

    BoundQuery bind(List<ClauseSyntax> syntax) {
        boolean concludes = false;
        for (int index = 0; index < syntax.size(); index++) {
            ClauseSyntax clause = syntax.get(index);
            if (index > 0
                    && (syntax.get(index - 1) instanceof ClauseSyntax.Return
                            || syntax.get(index - 1) instanceof ClauseSyntax.Finish)) {
                throw CypherException.syntax("No clause can follow RETURN or FINISH", clause.position());
            }
            concludes = setting == Setting.FOREACH ? writing(clause) : clause(clause, index == 0);
        }
        if (!concludes && setting != Setting.EXPRESSION) {
            throw CypherException.syntax(
                    "A query cannot end with this clause: add RETURN, FINISH or a clause that writes",
                    syntax.getLast().position());
        }
        return new BoundQuery(clauses, columns);
    }

    /** Binds a clause, and tells whether a query may end with it. */
    private boolean clause(ClauseSyntax clause, boolean first) {
        switch (clause) {
            case ClauseSyntax.Match match -> {
                note(Keyword.MATCH, match.optional());
                clauses.add(new MatchBinder(binder, scope).bind(match.paths(), match.where(), match.optional()));
            }
            case ClauseSyntax.With with -> with(with, first);
            case ClauseSyntax.Unwind unwind -> {
                binder.usage.clause(Keyword.UNWIND);
                Typed list = binder.expressions.bind(unwind.list(), scope);
                clauses.add(new Clause.Unwind(list.expression(), declare(unwind.element(), list.elementType())));
            }
            case ClauseSyntax.LoadCsv load -> loadCsv(load);
            case ClauseSyntax.Return result -> {
                result(result);
                return true;
            }
            case ClauseSyntax.Finish _ -> {
                return true;
            }
            case ClauseSyntax.Call call -> {
                note(Keyword.CALL, call.optional());
                Clause.Call bound = new CallBinder(binder, scope).bind(call, outermost);
                clauses.add(bound);
                return bound.query().columns().isEmpty();
            }
            case ClauseSyntax.CallProcedure call -> {
                clauses.addAll(new ProcedureBinder(binder).inQuery(call, scope));
                return call.yields().isEmpty();
            }
            default -> {
                return writing(clause);
            }
        }
        return false;
    }

    /** Binds a clause that writes, with which a query may always end. */
    private boolean writing(ClauseSyntax clause) {
        Position position = clause.position();
        switch (clause) {
            case ClauseSyntax.Create create -> {
                binder.usage.writingClause(Keyword.CREATE, position);
                clauses.add(CreateBinder.create(binder, scope, create));
            }
            case ClauseSyntax.Merge merge -> {
                binder.usage.writingClause(Keyword.MERGE, position);
                clauses.add(CreateBinder.merge(binder, scope, merge));
            }
            case ClauseSyntax.Update update -> {
                binder.usage.writingClause(update.remove() ? Keyword.REMOVE : Keyword.SET, position);
                clauses.add(new Clause.Update(new ChangeBinder(binder, scope).bind(update.edits(), update.remove())));
            }
            case ClauseSyntax.Delete delete -> {
                binder.usage.writingClause(Keyword.DELETE, position);
                delete(delete);
            }
            case ClauseSyntax.Foreach foreach -> {
                binder.usage.writingClause(Keyword.FOREACH, position);
                foreach(foreach);
            }
            default -> throw CypherException.syntax("FOREACH can hold only clauses that write", position);
        }
        return true;
    }

    private void note(Keyword keyword, boolean optional) {
        binder.usage.clause(keyword);
        if (optional) {
            binder.usage.clause(Keyword.OPTIONAL);
        }
    }

    private void with(ClauseSyntax.With with, boolean first) {
        binder.usage.clause(Keyword.WITH);
        boolean importing = first && setting == Setting.IMPORTING_CALL;
        Scope input = !importing ? scope : with.projection().star() ? outer.flattened() : outer;
        scope = new ProjectionBinder(binder, with.projection(), input, imports, clauses).with(with.where(), !importing);
    }

    private void result(ClauseSyntax.Return result) {
        binder.usage.clause(Keyword.RETURN);
        boolean call = setting == Setting.SCOPED_CALL || setting == Setting.IMPORTING_CALL;
        columns = new ProjectionBinder(binder, result.projection(), scope, imports, clauses).columns(call);
        if (columns.isEmpty() && setting != Setting.EXPRESSION) {
            throw CypherException.syntax("RETURN * has no variables to return", result.position());
        }
        // An optional call sets its columns to null, which must not touch the variables that it imported.
        List<Assignment> copies = new ArrayList<>();
        for (Map.Entry<String, Typed> column : columns.entrySet()) {
            Typed value = binder.symbols.read(column.getValue());
            if (binder.symbols.isImported(value.symbol())) {
                copies.add(new Assignment(binder.symbols.named(column.getKey()), value.expression()));
                column.setValue(value.heldIn(copies.getLast().symbol()));
            }
        }
        if (!copies.isEmpty()) {
            clauses.add(new Clause.Let(List.copyOf(copies)));
        }
    }

    private void loadCsv(ClauseSyntax.LoadCsv load) {
        binder.usage.clause(Keyword.LOAD_CSV);
        Expression url =
                binder.expressions.bind(load.url(), scope, CypherType.STRING).expression();
        Symbol row = declare(load.row(), load.headers() ? CypherType.MAP : CypherType.listOf(CypherType.STRING));
        Symbol line = binder.symbols.named("linenumber()");
        Symbol file = binder.symbols.named("file()");
        scope.setCsvPlace(
                new Scope.CsvPlace(Typed.variable(line, CypherType.INTEGER), Typed.variable(file, CypherType.STRING)));
        clauses.add(new Clause.LoadCsv(url, load.headers(), load.separator(), row, line, file, load.position()));
    }

    private void delete(ClauseSyntax.Delete delete) {
        List<Expression> targets = new ArrayList<>();
        for (Term target : delete.targets()) {
            if (target instanceof Term.Labelled) {
                throw CypherException.syntax("DELETE cannot remove a label; use REMOVE", target.position());
            }
            targets.add(binder.expressions.bind(target, scope, DELETABLE).expression());
        }
        clauses.add(new Clause.Delete(List.copyOf(targets), delete.detach(), delete.position()));
    }

    private void foreach(ClauseSyntax.Foreach foreach) {
        Typed list = binder.expressions.bind(foreach.list(), scope, CypherType.LIST);
        Symbol element = binder.symbols.named(foreach.element().name());
        Scope inner = new Scope(scope);
        inner.put(element.name(), Typed.variable(element, list.elementType()));
        List<Clause> body = new ClauseBinder(binder, Setting.FOREACH, inner, false)
                .bind(foreach.body())
                .clauses();
        clauses.add(new Clause.Foreach(element, list.expression(), List.copyOf(body)));
    }

    private Symbol declare(Term.Name name, CypherType type) {
        Symbol symbol = binder.symbols.named(name.name());
        scope.declare(name, Typed.variable(symbol, type));
        return symbol;
    }
}
