package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.function.BuiltinAggregate;
import dev.hypha.cypher.function.Functions;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.function.Signature;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.syntax.Terms;
import dev.hypha.cypher.type.CypherType;
import dev.hypha.cypher.value.ValueKind;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Binds calls of functions and aggregates. */
final class FunctionBinder {
    /** Apache AGE keeps its functions in a schema of this name, and queries written for it may say so. */
    private static final String AGE_PREFIX = "ag_catalog.";

    private final Binder binder;
    private final Scope scope;

    FunctionBinder(Binder binder, Scope scope) {
        this.binder = binder;
        this.scope = scope;
    }

    static boolean isAggregate(Term term) {
        return term instanceof Term.Invoke invoke && Functions.aggregate(builtinName(invoke)) != null;
    }

    Typed bind(Term.Invoke invoke) {
        String name = builtinName(invoke);
        BuiltinAggregate aggregate = Functions.aggregate(name);
        if (aggregate != null) {
            return aggregate(aggregate, invoke);
        }
        if (invoke.distinct()) {
            throw CypherException.syntax("DISTINCT is only for aggregates, such as count()", invoke.position());
        }
        return switch (name) {
            case "coalesce" -> coalesce(invoke);
            case "exists" -> exists(invoke);
            case "linenumber", "file" -> csvPlace(invoke, name.equals("file"));
            default -> scalar(resolve(name, invoke), invoke);
        };
    }

    /** Throws unless a call has from {@code fewest} to {@code most} arguments. */
    static void checkCount(String name, int given, int fewest, int most, Position position) {
        if (given < fewest || given > most) {
            String range = fewest == most
                    ? "" + most
                    : most == Integer.MAX_VALUE ? "at least " + fewest : fewest + " to " + most;
            String noun = range.equals("1") || range.equals("at least 1") ? " argument" : " arguments";
            throw CypherException.syntax(name + "() takes " + range + noun + ", but got " + given, position);
        }
    }

    /** Binds an argument. An integer will do where a float is asked for. */
    static Typed argument(Binder binder, Term term, CypherType parameter, Scope scope) {
        Typed argument = binder.expressions.bind(term, scope);
        return argument.mayBe(CypherType.INTEGER) && parameter.mayBe(ValueKind.FLOAT)
                ? argument
                : argument.expect(parameter, term.position());
    }

    private static String builtinName(Term.Invoke invoke) {
        String name = invoke.function().lowerCase();
        return name.startsWith(AGE_PREFIX) ? name.substring(AGE_PREFIX.length()) : name;
    }

    private ScalarFunction resolve(String name, Term.Invoke invoke) {
        String written = invoke.function().written();
        ScalarFunction function = Functions.scalar(name);
        function = function != null ? function : binder.catalog.function(written);
        if (function == null) {
            List<String> known = binder.catalog.functionNames();
            throw CypherException.syntax(
                    "Unknown function `" + written + "`" + Spelling.hint(written, known), invoke.position());
        }
        return function;
    }

    private Typed scalar(ScalarFunction function, Term.Invoke invoke) {
        List<CypherType> parameters = function.parameterTypes();
        int given = invoke.arguments().size();
        if (parameters == null) {
            parameters = Collections.nCopies(given, CypherType.ANY);
        }
        checkCount(function.name(), given, function.requiredArguments(), parameters.size(), invoke.position());
        List<Expression> arguments = new ArrayList<>(given);
        for (int index = 0; index < given; index++) {
            arguments.add(argument(binder, invoke.arguments().get(index), parameters.get(index), scope)
                    .expression());
        }
        return new Typed(
                new Expression.Call(function, List.copyOf(arguments), invoke.position()),
                function.resultType().nullable());
    }

    private Typed aggregate(BuiltinAggregate function, Term.Invoke invoke) {
        Grouping grouping = scope.grouping();
        if (grouping == null) {
            throw CypherException.syntax(
                    "The aggregate " + function.name() + "() cannot be used here: it must be part of an item of WITH or"
                            + " RETURN, outside other aggregates and the bodies of comprehensions",
                    invoke.position());
        }
        Typed known = grouping.results().find(invoke);
        if (known != null) {
            return known;
        }
        Signature signature = function.signature();
        int given = invoke.arguments().size();
        checkCount(
                function.name(),
                given,
                signature.required(),
                signature.parameters().size(),
                invoke.position());
        List<Expression> arguments = new ArrayList<>(given);
        CypherType type = signature.result();
        for (int index = 0; index < given; index++) {
            Term term = invoke.arguments().get(index);
            Term random = Terms.find(
                    term,
                    part -> part instanceof Term.Invoke call
                            && builtinName(call).equals("rand"));
            if (random != null) {
                throw CypherException.syntax(
                        "rand() cannot be used in an aggregate; name it with WITH first", random.position());
            }
            Typed argument = argument(binder, term, signature.parameters().get(index), grouping.input());
            arguments.add(argument.expression());
            type = switch (function.name()) {
                case "min", "max" -> argument.type();
                case "collect" -> CypherType.listOf(argument.type());
                default -> type;
            };
        }
        return grouping.add(invoke, function, List.copyOf(arguments), type);
    }

    private Typed coalesce(Term.Invoke invoke) {
        checkCount("coalesce", invoke.arguments().size(), 1, Integer.MAX_VALUE, invoke.position());
        List<Expression> operands = new ArrayList<>();
        CypherType type = CypherType.NULL;
        for (Term term : invoke.arguments()) {
            Typed operand = binder.expressions.bind(term, scope);
            operands.add(operand.expression());
            type = type.widen(operand.type());
        }
        return new Typed(new Expression.Coalesce(List.copyOf(operands)), type);
    }

    private Typed exists(Term.Invoke invoke) {
        checkCount("exists", invoke.arguments().size(), 1, 1, invoke.position());
        Term argument = invoke.arguments().getFirst();
        if (argument instanceof Term.PatternTerm) {
            return Typed.predicate(binder.expressions.condition(argument, scope));
        }
        if (!(argument instanceof Term.Property || argument instanceof Term.Subscript)) {
            throw CypherException.syntax("exists() takes a pattern or a property", argument.position());
        }
        Expression value = binder.expressions.bind(argument, scope).expression();
        return Typed.predicate(new Expression.Unary(UnaryOperation.IS_NOT_NULL, value, invoke.position()));
    }

    private Typed csvPlace(Term.Invoke invoke, boolean file) {
        checkCount(invoke.function().written(), invoke.arguments().size(), 0, 0, invoke.position());
        Scope.CsvPlace place = scope.csvPlace();
        return place == null ? Typed.literal(null) : binder.symbols.read(file ? place.file() : place.line());
    }
}
