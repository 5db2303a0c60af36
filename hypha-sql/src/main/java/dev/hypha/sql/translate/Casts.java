package dev.hypha.sql.translate;

import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.time.LocalDateTime;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.Temporal;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Gives a value the SQL form of one type or another. */
final class Casts {
    static final SqlType.ListOf ANY_LIST = new SqlType.ListOf(Basic.ANY, true);
    static final SqlType ANY_MAP = new SqlType.MapOf(Map.of());

    private final Context context;

    Casts(Context context) {
        this.context = context;
    }

    /** The value as one expression of its own type. */
    Sql sql(Value value) {
        return switch (value) {
            case Scalar scalar -> scalar.sql();
            case Constant constant -> constant(constant);
            case Element element -> sql(element.read(Part.Plain.JSON));
            case Route route ->
                sql(route.read(route.type() == Basic.PATH ? Part.Plain.JSON : Part.Plain.RELATIONSHIPS));
        };
    }

    Sql json(Value value) {
        return value instanceof Constant constant && constant.type() != Basic.TIMESTAMP
                ? context.json.constant(constant.value())
                : context.json.of(sql(value), value.type());
    }

    /** Something that is null exactly when the value is, and is as cheap as can be. */
    Sql presence(Value value) {
        return switch (value) {
            case Constant constant -> constant.value() == null ? Sql.NULL : Sql.TRUE;
            case Element element -> sql(element.read(new Part.Key(0)));
            case Route route -> sql(route.read(Part.Plain.LENGTH));
            case Scalar scalar -> scalar.sql();
        };
    }

    Sql allPresent(Value... values) {
        return Sql.and(
                Arrays.stream(values).map(value -> presence(value).isNotNull()).toList());
    }

    /** The value in the form of a type that includes its own. */
    Sql as(Value value, SqlType wider) {
        SqlType type = value.type();
        Dialect dialect = context.dialect;
        if (type == Basic.NULL) {
            return dialect.typed(Sql.NULL, wider);
        } else if (type.equals(wider)) {
            return sql(value);
        } else if (wider == Basic.FLOAT) {
            return value instanceof Constant(Number number, var _)
                    ? sql(new Constant(number.doubleValue()))
                    : dialect.cast(sql(value), wider);
        } else if (wider == Basic.NUMBER) {
            Sql number = sql(value);
            return dialect.spell(type == Basic.INTEGER ? Form.NUMBER_OF_INTEGER : Form.NUMBER_OF_FLOAT, number)
                    .presentIf(number.isPresent());
        } else if (type instanceof SqlType.ListOf list
                && wider instanceof SqlType.ListOf other
                && !dialect.has(Trait.JSON_LISTS)
                && !list.element().equals(other.element())) {
            Lists.Loop loop = context.lists.loop(sql(value), list, "item");
            return loop.collect(
                    as(new Scalar(loop.element, list.element()), other.element()), other.element(), Sql.TRUE);
        } else if (wider instanceof SqlType.ListOf) {
            return sql(value);
        } else if (wider == Basic.ANY && (type.holds(Basic.TIMESTAMP) || type.holds(Basic.INSTANT))) {
            throw new Untranslatable("a timestamp column among values of other types");
        }
        return json(value);
    }

    static SqlType common(List<Value> values) {
        return values.stream().map(Value::type).reduce(Basic.NULL, SqlType::or);
    }

    /** A value whose type varies as one of a type, or null if it is of another. */
    Scalar only(Value any, SqlType type) {
        Sql json = sql(any);
        return new Scalar(context.json.read(json, type).when(context.json.is(json, type)), type);
    }

    /** A value that {@code user} needs to be of a type. If its type varies, one of another type ends the statement. */
    Value expect(Value value, SqlType type, String user) {
        SqlType actual = value.type();
        if (actual == Basic.NULL) {
            return new Scalar(as(value, type), type);
        } else if (actual.equals(type)
                || (type == Basic.NUMBER && actual.isNumber())
                || (type instanceof SqlType.ListOf && actual instanceof SqlType.ListOf)) {
            return value;
        }
        String problem = user + " of a value that is not " + (type instanceof SqlType.ListOf ? "LIST" : type);
        if (actual == Basic.NUMBER && type == Basic.INTEGER) {
            Sql number = sql(value);
            Sql fraction = Sql.and(
                    number.isNotNull(),
                    context.dialect.spell(Form.NUMBER_IS_INTEGER, number).not());
            return new Scalar(
                    context.dialect.guard(context.dialect.cast(number, type), type, fraction, problem, number), type);
        } else if (actual != Basic.ANY) {
            throw unsupported(user, value);
        }
        Sql json = sql(value);
        return new Scalar(
                Sql.of(
                        "CASE WHEN #0 THEN #1 WHEN @2 IS NOT NULL THEN #3 END",
                        context.json.is(json, type),
                        context.json.read(json, type),
                        json,
                        context.dialect.fail(problem, json, type)),
                type);
    }

    Sql expectSql(Value value, SqlType type, String user) {
        return sql(expect(value, type, user));
    }

    Sql real(Value value, String user) {
        return as(expect(value, Basic.NUMBER, user), Basic.FLOAT);
    }

    /** A list as it is, and any other value but null as a list of one. */
    Value listOrSingle(Value value) {
        if (value.type() instanceof SqlType.ListOf) {
            return value;
        } else if (value.type() == Basic.OPAQUE) {
            throw unsupported("a list", value);
        }
        SqlType.ListOf type = new SqlType.ListOf(value.type(), value.type() == Basic.ANY);
        Sql single = context.lists.of(List.of(sql(value)), type).when(allPresent(value));
        return new Scalar(
                value.type() == Basic.ANY
                        ? Sql.of("coalesce(#0, #1)", only(value, type).sql(), single)
                        : single,
                type);
    }

    static Untranslatable unsupported(String user, Value... values) {
        return new Untranslatable(user + " of "
                + Arrays.stream(values)
                        .map(value -> value.type().holds(Basic.OPAQUE)
                                ? "a value that may be a duration, a point or a float that is not finite"
                                : value.type().toString())
                        .distinct()
                        .collect(Collectors.joining(" and ")));
    }

    private Sql constant(Constant constant) {
        Object value = constant.value();
        SqlType type = constant.type();
        if (value == null || context.json.isJson(type)) {
            return context.json.constant(value);
        }
        return switch (value) {
            case Boolean truth -> truth ? Sql.TRUE : Sql.FALSE;
            case Long _, String _ -> Sql.value(value);
            case Double _ -> context.dialect.typed(Sql.value(value), type);
            case List<?> list -> {
                SqlType.ListOf listType = (SqlType.ListOf) type;
                yield context.lists.of(
                        list.stream()
                                .map(element -> as(new Constant(element), listType.element()))
                                .toList(),
                        listType);
            }
            case Temporal zoned when Json.isZoned(type) -> Sql.value(ValueJson.order(zoned));
            case LocalDateTime time
            when type == Basic.TIMESTAMP ->
                context.dialect.typed(Sql.value(DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(time)), type);
            case ZonedDateTime time ->
                context.dialect.typed(Sql.value(time.toInstant().toString()), type);
            default ->
                type == Basic.DATE
                        ? context.dialect.typed(Sql.value(value.toString()), type)
                        : Sql.value(value.toString());
        };
    }
}
