package dev.hypha.sql.translate;

import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** The arithmetic operators, on numbers, strings and lists. */
final class Arithmetic {
    private final Context context;
    private final Dialect dialect;
    private final Casts casts;

    Arithmetic(Context context) {
        this.context = context;
        this.dialect = context.dialect;
        this.casts = context.casts;
    }

    Value apply(BinaryOperation operation, Value left, Value right) {
        SqlType a = left.type();
        SqlType b = right.type();
        String user = "the operator " + operation.symbol();
        boolean joins = operation == BinaryOperation.ADD || operation == BinaryOperation.CONCATENATE;
        if (a == Basic.NULL || b == Basic.NULL) {
            return Value.NULL;
        } else if (joins && (a instanceof SqlType.ListOf || b instanceof SqlType.ListOf)) {
            return operation == BinaryOperation.ADD
                    ? concatenate(casts.listOrSingle(left), casts.listOrSingle(right))
                    : concatenate(casts.expect(left, Casts.ANY_LIST, user), casts.expect(right, Casts.ANY_LIST, user));
        } else if (operation == BinaryOperation.CONCATENATE) {
            return strings(casts.expectSql(left, Basic.STRING, user), casts.expectSql(right, Basic.STRING, user));
        } else if (joins && (a == Basic.STRING || b == Basic.STRING)) {
            Conversions conversions = new Conversions(context);
            return strings(conversions.toText(left), conversions.toText(right));
        } else if (joins && a == Basic.ANY && b == Basic.ANY) {
            Value text = strings(
                    casts.only(left, Basic.STRING).sql(),
                    casts.only(right, Basic.STRING).sql());
            return new Scalar(
                    Sql.of("coalesce(#0, #1)", casts.json(text), casts.json(numbers(operation, left, right, user))),
                    Basic.ANY);
        }
        return numbers(operation, left, right, user);
    }

    Value negate(Value operand) {
        Value number = casts.expect(operand, Basic.NUMBER, "a minus sign");
        return numbers(BinaryOperation.MULTIPLY, new Constant(-1L), number, "a minus sign");
    }

    Value concatenate(Value first, Value second) {
        SqlType type = first.type().or(second.type());
        return new Scalar(context.lists.concatenate(casts.as(first, type), casts.as(second, type)), type);
    }

    /** Works out a function of a number whose type varies in one way for integers and in another for floats. */
    Value byKind(List<Value> numbers, Function<List<Value>, Value> function) {
        List<Sql> integral = new ArrayList<>();
        List<Value> integers = new ArrayList<>();
        for (Value number : numbers) {
            boolean varies = number.type() == Basic.NUMBER;
            integral.add(varies ? dialect.spell(Form.NUMBER_IS_INTEGER, casts.sql(number)) : Sql.TRUE);
            integers.add(varies ? new Scalar(dialect.cast(casts.sql(number), Basic.INTEGER), Basic.INTEGER) : number);
        }
        Value whole = function.apply(integers);
        Value real = function.apply(numbers.stream()
                .<Value>map(number -> new Scalar(casts.as(number, Basic.FLOAT), Basic.FLOAT))
                .toList());
        SqlType type = whole.type().or(real.type());
        return new Scalar(
                Sql.of(
                        "CASE WHEN #0 THEN #1 ELSE #2 END",
                        Sql.and(integral),
                        casts.as(whole, type),
                        casts.as(real, type)),
                type);
    }

    /** A float that is not a number, or is infinite, where the condition holds. */
    Scalar finite(Sql result, Sql outside, String problem, Sql witness) {
        return new Scalar(
                dialect.has(Trait.STRICT_ARITHMETIC)
                        ? result
                        : dialect.guard(result, Basic.FLOAT, outside, problem, witness),
                Basic.FLOAT);
    }

    private static Value strings(Sql left, Sql right) {
        return new Scalar(
                Sql.of("@0 || @1", left, right).presentIf(left.isPresent() && right.isPresent()), Basic.STRING);
    }

    private Value numbers(BinaryOperation operation, Value first, Value second, String user) {
        Value left = casts.expect(first, Basic.NUMBER, user);
        Value right = casts.expect(second, Basic.NUMBER, user);
        if (operation == BinaryOperation.POWER || left.type() == Basic.FLOAT || right.type() == Basic.FLOAT) {
            return floats(operation, casts.as(left, Basic.FLOAT), casts.as(right, Basic.FLOAT), right);
        } else if (left.type() == Basic.INTEGER && right.type() == Basic.INTEGER) {
            return integers(operation, casts.sql(left), casts.sql(right), right);
        }
        return byKind(
                List.of(left, right),
                both -> both.getFirst().type() == Basic.FLOAT && operation == BinaryOperation.MODULO
                        ? new Scalar(
                                dialect.fail(
                                                "the remainder of floats",
                                                casts.sql(left instanceof Constant ? right : left),
                                                Basic.FLOAT)
                                        .when(casts.allPresent(left, right)),
                                Basic.FLOAT)
                        : numbers(operation, both.getFirst(), both.getLast(), user));
    }

    private Value floats(BinaryOperation operation, Sql left, Sql right, Value divisor) {
        return switch (operation) {
            case POWER ->
                finite(
                        Sql.of("power(#0, #1)", left, right),
                        divisor instanceof Constant(Long exponent, var _) && exponent >= 0
                                ? Sql.FALSE
                                : Sql.of("(@0 < 0 AND @1 <> floor(#1)) OR (@0 = 0 AND @1 < 0)", left, right),
                        "a power that is not finite",
                        left);
            case DIVIDE -> finite(Sql.of("@0 / @1", left, right), isZero(divisor, right), "division by zero", right);
            case MODULO -> throw new Untranslatable("the remainder of floats");
            default -> new Scalar(Sql.of("@0 " + operation.symbol() + " @1", left, right), Basic.FLOAT);
        };
    }

    private Value integers(BinaryOperation operation, Sql first, Sql second, Value divisor) {
        // An overflow gives SQLite a float, which stays one, so a chain of operators needs one check, at its end.
        boolean chains = operation != BinaryOperation.MODULO;
        Sql left = chains ? context.unchecked.getOrDefault(first, first) : first;
        Sql right = chains ? context.unchecked.getOrDefault(second, second) : second;
        left = context.unchecked.containsKey(first) ? left : dialect.typed(left, Basic.INTEGER);
        if (operation == BinaryOperation.DIVIDE || operation == BinaryOperation.MODULO) {
            right = dialect.has(Trait.STRICT_ARITHMETIC)
                    ? right
                    : dialect.guard(right, Basic.INTEGER, isZero(divisor, right), "division by zero", right);
        }
        Sql result = (operation == BinaryOperation.DIVIDE
                        ? dialect.spell(Form.QUOTIENT, left, right)
                        : Sql.of("@0 " + operation.symbol() + " @1", left, right))
                .presentIf(first.isPresent() && second.isPresent());
        Sql checked = dialect.has(Trait.UNTYPED) && chains
                ? dialect.guard(
                        result, Basic.INTEGER, Sql.of("typeof(#0) = 'real'", result), "integer overflow", result)
                : result;
        context.unchecked.put(checked, result);
        return new Scalar(checked, Basic.INTEGER);
    }

    private static Sql isZero(Value value, Sql sql) {
        return value instanceof Constant(Number number, var _) && number.doubleValue() != 0
                ? Sql.FALSE
                : Sql.of("@0 = 0", sql);
    }
}
