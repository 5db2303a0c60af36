package dev.hypha.sql.translate;

import dev.hypha.core.plan.Expressions;
import dev.hypha.cypher.bound.Expression;
import dev.hypha.cypher.error.Position;
import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.cypher.function.PropertyAccess;
import dev.hypha.cypher.function.ScalarFunction;
import dev.hypha.cypher.function.UnaryOperation;
import dev.hypha.cypher.value.EntityRef;
import dev.hypha.cypher.value.PathRef;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.cypher.value.VirtualEntity;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Translates expressions for the current SELECT of some rows. */
final class ExpressionTranslator {
    private final Rows rows;
    private final Context context;
    private final Casts casts;

    ExpressionTranslator(Rows rows) {
        this.rows = rows;
        this.context = rows.context;
        this.casts = context.casts;
    }

    Value value(Expression expression) {
        return translate(expression, false);
    }

    /** SQL that is true exactly when the condition is. */
    Sql filter(Expression condition) {
        return truth(condition, true);
    }

    Sql truth(Expression condition, boolean filters) {
        return casts.expectSql(translate(condition, filters), Basic.BOOLEAN, "a condition");
    }

    private Value translate(Expression expression, boolean filters) {
        return switch (expression) {
            case Expression.Literal literal -> new Constant(literal.value());
            case Expression.Parameter(String name) -> parameter(name);
            case Expression.Variable variable -> rows.get(variable.symbol());
            case Expression.Property e -> at(e.position(), () -> property(value(e.subject()), e.key()));
            case Expression.HasLabel e ->
                at(e.position(), () -> Scalar.truth(new Properties(context).hasLabel(value(e.subject()), e.test())));
            case Expression.Unary e -> at(e.position(), () -> unary(e.operation(), value(e.operand())));
            case Expression.Binary e -> at(e.position(), () -> binary(e, filters));
            case Expression.And e -> at(e.position(), () -> Scalar.truth(Sql.and(truths(e.operands(), filters))));
            case Expression.Or e -> at(e.position(), () -> Scalar.truth(Sql.or(truths(e.operands(), filters))));
            case Expression.Call e -> at(e.position(), () -> call(e.function(), values(e.arguments())));
            case Expression.Coalesce e -> coalesce(values(e.operands()));
            case Expression.ListOf e -> list(values(e.elements()));
            case Expression.MapOf e -> map(e.keys(), values(e.values()));
            case Expression.Case e -> at(e.position(), () -> choice(e));
            case Expression.Let e -> {
                if (!Expressions.isDeterministic(e.value())) {
                    throw new Untranslatable("a random value that is used more than once");
                }
                rows.put(e.symbol(), value(e.value()));
                yield translate(e.body(), filters);
            }
            case Expression.Comprehension e -> at(e.position(), () -> new Loops(rows).comprehension(e));
            case Expression.Quantified e -> at(e.position(), () -> new Loops(rows).quantified(e, filters));
            case Expression.Reduce e -> at(e.position(), () -> new Loops(rows).reduce(e));
            case Expression.PathOf e -> Paths.of(rows, e);
            case Expression.Subquery e -> new Subqueries(rows).expression(e);
        };
    }

    static <T> T at(Position position, Supplier<T> work) {
        try {
            return work.get();
        } catch (Untranslatable e) {
            throw e.at(position);
        }
    }

    private List<Value> values(List<Expression> expressions) {
        return expressions.stream().map(this::value).toList();
    }

    private List<Sql> truths(List<Expression> conditions, boolean filters) {
        return conditions.stream().map(condition -> truth(condition, filters)).toList();
    }

    private Value parameter(String name) {
        if (!context.parameters.containsKey(name)) {
            throw new Untranslatable("the parameter $" + name + ", which has no value");
        } else if (holdsEntity(context.parameters.get(name))) {
            throw Folding.entityParameter();
        }
        return new Constant(context.parameters.get(name));
    }

    private static boolean holdsEntity(@Nullable Object value) {
        return switch (value) {
            case EntityRef _, PathRef _, VirtualEntity _ -> true;
            case List<?> list -> list.stream().anyMatch(ExpressionTranslator::holdsEntity);
            case Map<?, ?> map -> map.values().stream().anyMatch(ExpressionTranslator::holdsEntity);
            case null, default -> false;
        };
    }

    private Value property(Value subject, String key) {
        Constant known =
                Folding.apply(List.of(subject), one -> PropertyAccess.read(one[0], key, new Folding(context.now)));
        return known != null ? known : new Properties(context).read(subject, key);
    }

    private Value unary(UnaryOperation operation, Value operand) {
        Constant known = Folding.apply(List.of(operand), one -> operation.apply(one[0]));
        return known != null
                ? known
                : switch (operation) {
                    case NOT ->
                        Scalar.truth(
                                casts.expectSql(operand, Basic.BOOLEAN, "NOT").not());
                    case IS_NULL -> Scalar.truth(casts.presence(operand).isNull());
                    case IS_NOT_NULL -> Scalar.truth(casts.presence(operand).isNotNull());
                    case PLUS -> casts.expect(operand, Basic.NUMBER, "a plus sign");
                    case NEGATE -> new Arithmetic(context).negate(operand);
                };
    }

    private Value binary(Expression.Binary binary, boolean filters) {
        BinaryOperation operation = binary.operation();
        Comparisons comparisons = new Comparisons(context);
        Value left = value(binary.left());
        Value right = value(binary.right());
        Constant known = Folding.apply(List.of(left, right), both -> operation.apply(both[0], both[1]));
        if (known != null) {
            return known;
        }
        Sql test = switch (operation) {
            case EQUAL -> comparisons.equal(left, right, filters);
            case NOT_EQUAL -> comparisons.notEqual(left, right);
            case LESS, LESS_OR_EQUAL, GREATER, GREATER_OR_EQUAL -> comparisons.compare(operation.symbol(), left, right);
            case IN ->
                binary.right() instanceof Expression.ListOf list && !(right instanceof Constant)
                        ? comparisons.in(left, values(list.elements()), filters)
                        : comparisons.in(left, right, filters);
            case XOR ->
                Sql.of(
                        "@0 <> @1",
                        casts.expectSql(left, Basic.BOOLEAN, "XOR"),
                        casts.expectSql(right, Basic.BOOLEAN, "XOR"));
            case STARTS_WITH, ENDS_WITH, CONTAINS, MATCHES -> new StringFunctions(context).test(operation, left, right);
            default -> null;
        };
        if (test == null) {
            return new Arithmetic(context).apply(operation, left, right);
        }
        return Scalar.truth(filters ? new IndexConditions(context).improve(operation, left, right, test) : test);
    }

    private Value call(ScalarFunction function, List<Value> arguments) {
        String name = function.name();
        Conversions conversions = new Conversions(context);
        Value result = new Folding(context.now).call(function, arguments);
        result = result != null ? result : new GraphFunctions(context).call(name, arguments);
        result = result != null ? result : new ListFunctions(context).call(name, arguments);
        result = result != null ? result : new StringFunctions(context).call(name, arguments);
        result = result != null ? result : new NumberFunctions(context).call(name, arguments);
        return result != null
                ? result
                : switch (name) {
                    case "toString" -> new Scalar(conversions.toText(arguments.getFirst()), Basic.STRING);
                    case "toInteger" -> new Scalar(conversions.toInteger(arguments.getFirst()), Basic.INTEGER);
                    case "toFloat" -> new Scalar(conversions.toFloat(arguments.getFirst()), Basic.FLOAT);
                    case "toBoolean" -> Scalar.truth(conversions.toBoolean(arguments.getFirst()));
                    case "nullIf" -> {
                        Sql same = new Comparisons(context).equal(arguments.get(0), arguments.get(1), true);
                        Value first = arguments.getFirst();
                        yield new Scalar(casts.sql(first).when(Sql.of("@0 IS NOT TRUE", same)), first.type());
                    }
                    default -> throw new Untranslatable("this call of " + name + "()");
                };
    }

    private Value coalesce(List<Value> operands) {
        List<Value> kept = operands.stream()
                .filter(operand -> operand.type() != Basic.NULL)
                .toList();
        if (kept.size() <= 1 || kept.getFirst() instanceof Constant) {
            return kept.isEmpty() ? Value.NULL : kept.getFirst();
        }
        SqlType type = Casts.common(kept);
        List<Sql> each = kept.stream().map(operand -> casts.as(operand, type)).toList();
        return new Scalar(
                Sql.of("coalesce(#0)", Sql.list(each)).presentIf(each.stream().anyMatch(Sql::isPresent)), type);
    }

    private Value list(List<Value> elements) {
        Constant known = Folding.apply(elements, all -> Arrays.<@Nullable Object>asList(all));
        if (known != null) {
            return known;
        }
        SqlType element = Casts.common(elements);
        List<Sql> each =
                elements.stream().map(value -> casts.as(value, element)).toList();
        SqlType.ListOf type = new SqlType.ListOf(element, !each.stream().allMatch(Sql::isPresent));
        return new Scalar(context.lists.of(each, type), type);
    }

    private Value map(List<String> keys, List<Value> values) {
        Constant known = Folding.apply(values, all -> {
            Map<String, @Nullable Object> map = new LinkedHashMap<>();
            IntStream.range(0, all.length).forEach(i -> map.put(keys.get(i), all[i]));
            return map;
        });
        if (known != null) {
            return known;
        }
        Map<String, Json.Member> members = new LinkedHashMap<>();
        Map<String, SqlType> types = new LinkedHashMap<>();
        for (int i = 0; i < keys.size(); i++) {
            String key = keys.get(i);
            // SQLite would spell such a key in another way than its paths need.
            if (!ValueJson.isPlainKey(key)
                    || (context.dialect.has(Trait.UNTYPED)
                            && ValueJson.name(key).contains("\\"))) {
                throw new Untranslatable("the key " + ValueText.name(key) + " in a map");
            }
            members.put(
                    key,
                    new Json.Member(key, casts.sql(values.get(i)), values.get(i).type()));
            types.put(key, values.get(i).type());
        }
        return new Scalar(context.json.object(List.copyOf(members.values())), new SqlType.MapOf(types));
    }

    private Value choice(Expression.Case choice) {
        List<Sql> conditions = truths(choice.conditions(), true);
        List<Value> results = new ArrayList<>(values(choice.results()));
        results.add(value(choice.otherwise()));
        SqlType type = Casts.common(results);
        List<Sql> each = results.stream().map(result -> casts.as(result, type)).toList();
        List<Sql> cases = new ArrayList<>();
        for (int i = 0; i < conditions.size(); i++) {
            cases.add(Sql.of("WHEN #0 THEN #1", conditions.get(i), each.get(i)));
        }
        if (results.getLast().type() != Basic.NULL) {
            cases.add(Sql.of("ELSE #0", each.getLast()));
        }
        return new Scalar(
                Sql.of("CASE #0 END", Sql.join(" ", cases))
                        .presentIf(each.stream().allMatch(Sql::isPresent)),
                type);
    }
}
