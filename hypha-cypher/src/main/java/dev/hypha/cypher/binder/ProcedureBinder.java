package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Clause;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Query;
import dev.hypha.cypher.bound.Statement.Keyword;
import dev.hypha.cypher.bound.Symbol;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.ProcedureSignature;
import dev.hypha.cypher.syntax.ClauseSyntax;
import dev.hypha.cypher.syntax.StatementSyntax;
import dev.hypha.cypher.syntax.Term;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.SequencedMap;
import java.util.Set;

/** Binds calls of procedures, and the SHOW commands that stand for such calls. */
final class ProcedureBinder {
    /** The columns that a SHOW returns only with YIELD. */
    private static final Set<String> DETAILS = Set.of(
            "trackedSince",
            "options",
            "failureMessage",
            "createStatement",
            "signature",
            "isBuiltIn",
            "aggregating",
            "idleTime",
            "protocol",
            "metaData",
            "writing");

    private final Binder binder;

    ProcedureBinder(Binder binder) {
        this.binder = binder;
    }

    /** A call that is the whole statement. It may leave out its arguments and its YIELD, and returns what it yields. */
    BoundQuery standalone(ClauseSyntax.CallProcedure call) {
        ProcedureSignature procedure = resolve(call.name(), call.position());
        List<Term> arguments = call.arguments();
        if (arguments == null) {
            arguments = new ArrayList<>();
            for (ProcedureSignature.Argument argument : procedure.arguments()) {
                if (!argument.optional()) {
                    arguments.add(new Term.Parameter(argument.name(), call.position()));
                }
            }
        }
        Scope scope = new Scope(null);
        List<Clause> clauses = call(
                procedure,
                call,
                arguments,
                call.yields().isEmpty() ? allOutputs(procedure, call.position()) : call.yields(),
                scope);
        return new BoundQuery(clauses, new LinkedHashMap<>(scope.own()));
    }

    List<Clause> inQuery(ClauseSyntax.CallProcedure call, Scope scope) {
        ProcedureSignature procedure = resolve(call.name(), call.position());
        if (call.yields().isEmpty() && (call.yieldsAll() || !procedure.outputs().isEmpty())) {
            throw CypherException.syntax(
                    "Within a query, a call must name what it yields. " + procedure.name() + " has "
                            + outputNames(procedure),
                    call.position());
        }
        return call(procedure, call, call.arguments() == null ? List.of() : call.arguments(), call.yields(), scope);
    }

    Query show(StatementSyntax.Show show) {
        Position position = show.yield().position();
        BoundQuery all = standalone(new ClauseSyntax.CallProcedure(
                "hypha.show." + show.subject(), show.arguments(), List.of(), true, show.kindFilter(), false, position));
        List<Clause> clauses = new ArrayList<>(all.clauses());
        Scope none = new Scope(null);
        Scope listed = new Scope(none);
        all.columns().forEach(listed::put);
        Scope yielded = new ProjectionBinder(binder, show.yield().projection(), listed, none, clauses)
                .with(show.yield().where(), false);
        SequencedMap<String, Typed> columns = show.result() == null
                ? new LinkedHashMap<>(yielded.own())
                : new ProjectionBinder(binder, show.result().projection(), yielded, none, clauses).columns(false);
        if (show.brief()) {
            columns.keySet().removeAll(DETAILS);
        }
        return new BoundQuery(clauses, columns).query();
    }

    private List<Clause> call(
            ProcedureSignature procedure,
            ClauseSyntax.CallProcedure call,
            List<Term> given,
            List<ClauseSyntax.Yield> named,
            Scope scope) {
        binder.usage.clause(Keyword.PROCEDURE);
        if (call.optional()) {
            binder.usage.clause(Keyword.OPTIONAL);
        }
        if (procedure.writes()) {
            binder.usage.writingClause(Keyword.WRITING_PROCEDURE, call.position());
        }
        binder.symbols.startWatch();
        List<Expression> arguments = arguments(procedure, given, scope, call.position());
        List<String> outputs = outputNames(procedure);
        List<Clause.Yield> yields = new ArrayList<>();
        for (ClauseSyntax.Yield item : named) {
            String output = item.output().name();
            int index = outputs.indexOf(output);
            if (index < 0) {
                throw CypherException.syntax(
                        procedure.name() + " has no output `" + output + "`; it has " + outputs,
                        item.output().position());
            }
            Symbol symbol = binder.symbols.named(item.variable().name());
            scope.declare(
                    item.variable(),
                    Typed.variable(symbol, procedure.outputs().get(index).type().nullable()));
            yields.add(new Clause.Yield(index, symbol));
        }
        Term where = call.where();
        boolean optional = call.optional() && where == null;
        Clause bound = new Clause.CallProcedure(procedure, arguments, List.copyOf(yields), optional, call.position());
        List<Clause> clauses = where == null
                ? List.of(bound)
                : List.of(bound, new Clause.Filter(binder.expressions.condition(where, scope), where.position()));
        List<Symbol> imports = binder.symbols.endWatch();
        if (optional || !call.optional()) {
            return clauses;
        }
        // As in OPTIONAL MATCH, a row stays when the WHERE refuses all that was found for it.
        List<Query.Column> columns = yields.stream()
                .map(item -> new Query.Column(item.symbol().name(), item.symbol()))
                .toList();
        return List.of(new Clause.Call(new Query(clauses, columns), imports, true, null));
    }

    private List<Expression> arguments(ProcedureSignature procedure, List<Term> given, Scope scope, Position position) {
        List<ProcedureSignature.Argument> declared = procedure.arguments();
        int required = declared.size();
        while (required > 0 && declared.get(required - 1).optional()) {
            required--;
        }
        FunctionBinder.checkCount(procedure.name(), given.size(), required, declared.size(), position);
        List<Expression> arguments = new ArrayList<>();
        for (int index = 0; index < declared.size(); index++) {
            ProcedureSignature.Argument argument = declared.get(index);
            arguments.add(
                    index < given.size()
                            ? FunctionBinder.argument(binder, given.get(index), argument.type(), scope)
                                    .expression()
                            : new Expression.Literal(argument.defaultValue()));
        }
        return List.copyOf(arguments);
    }

    private ProcedureSignature resolve(String name, Position position) {
        ProcedureSignature procedure = binder.catalog.procedure(name);
        if (procedure == null) {
            throw new CypherException(
                    ErrorCode.PROCEDURE_NOT_FOUND,
                    "There is no procedure `" + name + "`; SHOW PROCEDURES lists them",
                    position);
        }
        return procedure;
    }

    private static List<ClauseSyntax.Yield> allOutputs(ProcedureSignature procedure, Position position) {
        List<ClauseSyntax.Yield> yields = new ArrayList<>();
        for (String output : outputNames(procedure)) {
            Term.Name name = new Term.Name(output, position);
            yields.add(new ClauseSyntax.Yield(name, name));
        }
        return yields;
    }

    private static List<String> outputNames(ProcedureSignature procedure) {
        return procedure.outputs().stream().map(ProcedureSignature.Output::name).toList();
    }
}
