package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.function.SyntaxFunction;
import dev.hypha.cypher.function.TypePredicate;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.syntax.Terms;
import dev.hypha.cypher.type.CypherType;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Binds expressions. Operators, calls, loops and subqueries each have a binder of their own. */
final class ExpressionBinder {
    private static final CypherType HAS_KEYS = CypherType.MAP.or(CypherType.ENTITY);
    private static final CypherType HAS_FIELDS =
            HAS_KEYS.or(CypherType.INSTANT).or(CypherType.DURATION).or(CypherType.POINT);

    private final Binder binder;

    /** The subjects of the CASEs that are being bound, the innermost first. */
    private final Deque<Typed> caseSubjects = new ArrayDeque<>();

    ExpressionBinder(Binder binder) {
        this.binder = binder;
    }

    Typed bind(Term term, Scope scope) {
        Typed computed = scope.findComputed(term);
        if (computed != null) {
            return binder.symbols.read(computed);
        }
        return switch (term) {
            case Term.Constant constant -> Typed.literal(constant.value());
            case Term.Name name -> variable(name, scope);
            case Term.Property property ->
                property(bind(property.subject(), scope), property.key(), property.position());
            case Term.Parameter parameter -> binder.usage.parameter(parameter.name(), parameter.position());
            case Term.Binary binary -> new OperatorBinder(binder, scope).binary(binary);
            case Term.Unary unary -> new OperatorBinder(binder, scope).unary(unary);
            case Term.Logical logical -> new OperatorBinder(binder, scope).logical(logical);
            case Term.Chain chain -> new OperatorBinder(binder, scope).chain(chain);
            case Term.Invoke invoke -> new FunctionBinder(binder, scope).bind(invoke);
            case Term.ListOf list -> list(list, scope);
            case Term.MapOf map -> new Typed(folded(map(map, scope)), CypherType.MAP);
            case Term.Subscript subscript -> subscript(subscript, scope);
            case Term.Slice slice -> slice(slice, scope);
            case Term.Labelled labelled -> labelled(labelled, scope);
            case Term.TypeTest test ->
                Typed.predicate(call(new TypePredicate(test.type()), test, bind(test.subject(), scope)));
            case Term.NormalFormTest test ->
                Typed.predicate(call(
                        SyntaxFunction.IS_NORMALIZED.function(),
                        test,
                        bind(test.subject(), scope),
                        Typed.literal(test.form())));
            case Term.MapProjection projection -> mapProjection(projection, scope);
            case Term.Case choice -> choice(choice, scope);
            case Term.CaseSubject _ -> caseSubjects.element();
            case Term.Comprehension loop -> new LoopBinder(binder, scope).comprehension(loop);
            case Term.Quantified loop -> new LoopBinder(binder, scope).quantified(loop);
            case Term.Reduce loop -> new LoopBinder(binder, scope).reduce(loop);
            case Term.PatternTerm pattern -> new SubqueryBinder(binder, scope).shortestPaths(pattern);
            case Term.PatternComprehension pattern -> new SubqueryBinder(binder, scope).comprehension(pattern);
            case Term.Subquery subquery -> new SubqueryBinder(binder, scope).subquery(subquery);
        };
    }

    Typed bind(Term term, Scope scope, CypherType expected) {
        return bind(term, scope).expect(expected, term.position());
    }

    /** Binds a term where a boolean is wanted, which is the only place for a bare pattern. */
    Expression condition(Term term, Scope scope) {
        return term instanceof Term.PatternTerm pattern
                ? new SubqueryBinder(binder, scope).exists(pattern)
                : bind(term, scope, CypherType.BOOLEAN).expression();
    }

    /** Binds the count of a SKIP, a LIMIT or a batch, which is computed once and before any row. */
    Expression count(Term term, Scope scope, String clause, long least) {
        if (Terms.find(
                        term,
                        part -> part instanceof Term.Subquery
                                || part instanceof Term.PatternComprehension
                                || part instanceof Term.PatternTerm)
                != null) {
            throw CypherException.syntax(clause + " cannot depend on the graph", term.position());
        }
        Scope empty = new Scope(null);
        empty.explainAbsence(scope, "cannot be used in " + clause + ", whose count is the same for all rows");
        Expression count = bind(term, empty, CypherType.INTEGER).expression();
        if (count instanceof Expression.Literal literal && !(literal.value() instanceof Long value && value >= least)) {
            throw CypherException.syntax(
                    clause + " expects an integer of at least " + least + ", but got " + literal.value(),
                    term.position());
        }
        return count;
    }

    Typed property(Typed subject, String key, Position position) {
        if (subject.isSurely(CypherType.PATH)) {
            throw subject.mismatch(HAS_KEYS, position);
        }
        if (!subject.mayBe(HAS_FIELDS)) {
            // The TCK classes this as a type error, unlike the other mismatches that need no data.
            throw new CypherException(
                    ErrorCode.TYPE_ERROR, "Cannot read the property `" + key + "` of " + subject.describe(), position);
        }
        Expression read = new Expression.Property(subject.expression(), key, position);
        if (subject.table() != null) {
            return new Typed(read, Tables.columnType(subject.table(), key, position), null, true);
        }
        if (subject.isSurely(CypherType.ENTITY)) {
            binder.usage.reads(Statement.NameKind.PROPERTY, key, position);
        }
        return new Typed(read, CypherType.ANY);
    }

    /** A value that may be used several times: itself if it is simple, and otherwise a new symbol for {@link #sharing}. */
    Typed shareable(Typed value) {
        return value.isSimple() ? value : value.heldIn(binder.symbols.anonymous());
    }

    /** Wraps an expression that uses {@code shared}, the result of {@link #shareable} for {@code value}. */
    static Expression sharing(Typed value, Typed shared, Expression body) {
        return value.isSimple() ? body : new Expression.Let(shared.symbol(), value.expression(), body);
    }

    private Typed variable(Term.Name name, Scope scope) {
        if (scope.find(name.name()) == null) {
            if (name.name().equalsIgnoreCase("NaN")) {
                return Typed.literal(Double.NaN);
            }
            if (name.name().equalsIgnoreCase("Inf") || name.name().equalsIgnoreCase("Infinity")) {
                return Typed.literal(Double.POSITIVE_INFINITY);
            }
        }
        return binder.symbols.read(scope.resolve(name));
    }

    private Typed list(Term.ListOf list, Scope scope) {
        List<Expression> elements = new ArrayList<>(list.elements().size());
        CypherType type = CypherType.NULL;
        for (Term element : list.elements()) {
            Typed bound = bind(element, scope);
            elements.add(bound.expression());
            type = type.widen(bound.type());
        }
        List<@Nullable Object> values = constants(elements);
        Expression expression = values == null
                ? new Expression.ListOf(List.copyOf(elements))
                : new Expression.Literal(Collections.unmodifiableList(values));
        return new Typed(expression, CypherType.listOf(type));
    }

    private Expression.MapOf map(Term.MapOf map, Scope scope) {
        List<Expression> values = new ArrayList<>(map.values().size());
        for (Term value : map.values()) {
            values.add(bind(value, scope).expression());
        }
        return new Expression.MapOf(List.copyOf(map.keys()), List.copyOf(values));
    }

    private static Expression folded(Expression.MapOf map) {
        List<@Nullable Object> values = constants(map.values());
        if (values == null) {
            return map;
        }
        Map<String, @Nullable Object> entries = LinkedHashMap.newLinkedHashMap(values.size());
        for (int index = 0; index < values.size(); index++) {
            entries.put(map.keys().get(index), values.get(index));
        }
        return new Expression.Literal(Collections.unmodifiableMap(entries));
    }

    /** The values of expressions that are all literals; otherwise null. */
    private static @Nullable List<@Nullable Object> constants(List<Expression> expressions) {
        List<@Nullable Object> values = new ArrayList<>(expressions.size());
        for (Expression expression : expressions) {
            if (!(expression instanceof Expression.Literal literal)) {
                return null;
            }
            values.add(literal.value());
        }
        return values;
    }

    private Typed subscript(Term.Subscript subscript, Scope scope) {
        Typed subject = bind(subscript.subject(), scope);
        Typed index = bind(subscript.index(), scope);
        if (subject.isSurely(CypherType.LIST)) {
            return new Typed(call(SyntaxFunction.ELEMENT.function(), subscript, subject, index), subject.elementType());
        }
        if (subject.isSurely(HAS_KEYS) && index.expression() instanceof Expression.Literal(String key)) {
            return property(subject, key, subscript.index().position());
        }
        return new Typed(call(SyntaxFunction.SUBSCRIPT.function(), subscript, subject, index), CypherType.ANY);
    }

    private Typed slice(Term.Slice slice, Scope scope) {
        Typed list = bind(slice.subject(), scope, CypherType.LIST);
        Typed from = bind(slice.from(), scope, CypherType.INTEGER);
        Typed to = bind(slice.to(), scope, CypherType.INTEGER);
        return new Typed(
                call(SyntaxFunction.SLICE.function(), slice, list, from, to), CypherType.listOf(list.elementType()));
    }

    private Typed labelled(Term.Labelled labelled, Scope scope) {
        Typed subject = bind(labelled.subject(), scope, CypherType.ENTITY);
        return Typed.predicate(binder.labels.test(subject, labelled.labels(), scope, labelled.position()));
    }

    private Typed mapProjection(Term.MapProjection projection, Scope scope) {
        Typed subject = bind(projection.subject(), scope, HAS_KEYS);
        Typed entries = new Typed(folded(map(projection.entries(), scope)), CypherType.MAP);
        if (projection.allProperties()) {
            return new Typed(call(SyntaxFunction.PROJECT_ALL.function(), projection, subject, entries), CypherType.MAP);
        }
        Position position = projection.position();
        Expression present = new Expression.Unary(UnaryOperation.IS_NOT_NULL, subject.expression(), position);
        return new Typed(
                new Expression.Case(
                        List.of(present), List.of(entries.expression()), new Expression.Literal(null), position),
                CypherType.MAP);
    }

    private Typed choice(Term.Case choice, Scope scope) {
        Typed subject = choice.subject() == null ? Typed.literal(null) : bind(choice.subject(), scope);
        Typed shared = shareable(subject);
        List<Expression> conditions = new ArrayList<>();
        List<Expression> results = new ArrayList<>();
        CypherType type = CypherType.NULL;
        caseSubjects.push(shared);
        for (int index = 0; index < choice.conditions().size(); index++) {
            conditions.add(condition(choice.conditions().get(index), scope));
            Typed result = bind(choice.results().get(index), scope);
            results.add(result.expression());
            type = type.widen(result.type());
        }
        caseSubjects.pop();
        Typed otherwise = bind(choice.otherwise(), scope);
        Expression body = new Expression.Case(
                List.copyOf(conditions), List.copyOf(results), otherwise.expression(), choice.position());
        return new Typed(sharing(subject, shared, body), type.widen(otherwise.type()));
    }

    private static Expression call(ScalarFunction function, Term term, Typed... arguments) {
        List<Expression> expressions = new ArrayList<>(arguments.length);
        for (Typed argument : arguments) {
            expressions.add(argument.expression());
        }
        return new Expression.Call(function, List.copyOf(expressions), term.position());
    }
}
