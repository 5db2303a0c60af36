package dev.hypha.sql.translate;

import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * {@code =}, {@code <}, IN and their kin. Where {@code filters} is true only a true result matters, so false and null
 * need not be told apart, and the SQL is shorter.
 */
final class Comparisons {
    private static final int LONGEST_INLINE_LIST = 200;

    /** Every integer below this is a float too. */
    private static final long EXACT = 1L << 53;

    private final Context context;
    private final Casts casts;
    private final Ordering ordering;

    Comparisons(Context context) {
        this.context = context;
        this.casts = context.casts;
        this.ordering = new Ordering(context);
    }

    Sql equal(Value first, Value second, boolean filters) {
        Value left = inFormOf(first, second);
        Value right = inFormOf(second, first);
        SqlType a = left.type();
        SqlType b = right.type();
        Element leftElement = context.elements.of(left);
        Element rightElement = context.elements.of(right);
        if (a == Basic.NULL || b == Basic.NULL) {
            return unknown();
        } else if (a.holds(Basic.OPAQUE) || b.holds(Basic.OPAQUE)) {
            throw Casts.unsupported("a comparison", left, right);
        } else if (leftElement != null && rightElement != null) {
            Sql same = Identity.of(context, leftElement).same(Identity.of(context, rightElement));
            return filters || (context.graph instanceof ManagedGraph && a.equals(b))
                    ? same
                    : same.when(casts.allPresent(left, right));
        } else if (a == Basic.ANY && (Ordering.isSimple(b) || rightElement != null)) {
            Sql same = equal(casts.only(left, b.isNumber() ? Basic.NUMBER : b), right, true);
            return filters ? same : Sql.of("coalesce(#0, FALSE)", same).when(casts.allPresent(left, right));
        } else if (b == Basic.ANY && a != Basic.ANY) {
            return equal(right, left, filters);
        } else if (a != Basic.ANY && !isSameKind(a, b)) {
            return filters ? Sql.FALSE : Sql.FALSE.when(casts.allPresent(left, right));
        } else if (Ordering.isSimple(a)) {
            return simple("=", left, right);
        } else if (a instanceof SqlType.MapOf one && b instanceof SqlType.MapOf other) {
            return equalMaps(left, one, right, other, filters);
        }
        return equalContainers(left, right, filters);
    }

    Sql notEqual(Value left, Value right) {
        if (left instanceof Element a
                && right instanceof Element b
                && casts.allPresent(a, b).equals(Sql.TRUE)) {
            return Identity.of(context, a).differs(Identity.of(context, b));
        }
        return left.type().equals(right.type()) && Ordering.isSimple(left.type())
                ? simple("<>", left, right)
                : equal(left, right, false).not();
    }

    /** {@code operator} is one of the four that order. */
    Sql compare(String operator, Value first, Value second) {
        Value left = inFormOf(first, second);
        Value right = inFormOf(second, first);
        SqlType a = left.type();
        SqlType b = right.type();
        if (a == Basic.NULL || b == Basic.NULL) {
            return unknown();
        } else if (a == Basic.ANY && b == Basic.ANY) {
            List<Sql> kinds = new ArrayList<>();
            for (SqlType kind : List.of(Basic.NUMBER, Basic.STRING, Basic.BOOLEAN)) {
                kinds.add(simple(operator, casts.only(left, kind), casts.only(right, kind)));
            }
            return context.dialect.guard(
                    Sql.of("coalesce(#0)", Sql.list(kinds)),
                    Basic.BOOLEAN,
                    Sql.and(isContainer(left), isContainer(right)),
                    operator + " on values of mixed types that are not all numbers, strings and booleans",
                    casts.sql(left));
        } else if (a == Basic.ANY && Ordering.isSimple(b)) {
            return simple(operator, casts.only(left, b.isNumber() ? Basic.NUMBER : b), right);
        } else if (b == Basic.ANY && Ordering.isSimple(a)) {
            return simple(operator, left, casts.only(right, a.isNumber() ? Basic.NUMBER : a));
        } else if (a == Basic.OPAQUE || b == Basic.OPAQUE || !(Ordering.isSimple(a) || Ordering.isSimple(b))) {
            throw Casts.unsupported("the order", left, right);
        }
        return isSameKind(a, b) ? simple(operator, left, right) : unknown();
    }

    Sql in(Value value, List<Value> elements, boolean filters) {
        boolean plain = !elements.isEmpty()
                && Ordering.isSimple(value.type())
                && value.type() != Basic.NUMBER
                && elements.stream().allMatch(element -> element.type().equals(value.type()));
        return plain
                ? Sql.of(
                        "@0 IN (#1)",
                        casts.sql(value),
                        Sql.list(elements.stream().map(casts::sql).toList()))
                : Sql.or(elements.stream()
                        .map(element -> equal(value, element, filters))
                        .toList());
    }

    Sql in(Value value, Value list, boolean filters) {
        if (list instanceof Constant(List<?> known, var _) && known.size() <= LONGEST_INLINE_LIST) {
            return in(value, known.stream().<Value>map(Constant::new).toList(), filters);
        }
        Value elements = casts.listOrSingle(list);
        SqlType.ListOf type = (SqlType.ListOf) elements.type();
        Lists.Loop loop = context.lists.loop(casts.sql(elements), type, "item");
        if (context.dialect.has(Trait.JSON_LISTS)
                && Ordering.isSimple(value.type())
                && type.element().equals(value.type())) {
            return loop.includes(casts.sql(value), loop.element);
        }
        return any(loop, equal(value, new Scalar(loop.element, type.element()), filters), filters);
    }

    /** Whether a condition holds for any element: null if it holds for none and is null for some. */
    static Sql any(Lists.Loop loop, Sql condition, boolean filters) {
        return filters || condition.isPresent()
                ? loop.exists(condition)
                : Sql.of(
                        "CASE WHEN #0 THEN TRUE WHEN NOT @1 THEN FALSE END",
                        loop.exists(condition),
                        loop.exists(condition.isNull()));
    }

    private Sql simple(String operator, Value left, Value right) {
        SqlType type = left.type().or(right.type());
        String template = "@0 " + operator + " @1";
        boolean orders = !operator.equals("=") && !operator.equals("<>");
        if (left.type() == Basic.NUMBER || right.type() == Basic.NUMBER) {
            return Sql.of(
                    template,
                    ordering.comparable(casts.as(left, type), type),
                    ordering.comparable(casts.as(right, type), type));
        }
        Sql a = casts.sql(left);
        Sql b = casts.sql(right);
        Sql comparison = Sql.of(template, orders && type != Basic.NUMBER ? ordering.comparable(a, type) : a, b)
                .presentIf(a.isPresent() && b.isPresent());
        if (type != Basic.NUMBER || context.dialect.has(Trait.UNTYPED) || isSmall(left) || isSmall(right)) {
            return comparison;
        }
        Sql integer = left.type() == Basic.INTEGER ? a : b;
        return context.dialect.guard(
                comparison,
                Basic.BOOLEAN,
                Sql.of("#0 = #1 AND @2 NOT BETWEEN -#3 AND #3", Sql.of("@0", a), Sql.of("@0", b), integer, EXACT),
                "comparing a float with an integer that has more digits than a float",
                left instanceof Constant ? b : a);
    }

    private Sql equalMaps(Value left, SqlType.MapOf one, Value right, SqlType.MapOf other, boolean filters) {
        Sql present = casts.allPresent(left, right);
        if (!one.fields().keySet().equals(other.fields().keySet())) {
            return Sql.FALSE.when(present);
        }
        Properties properties = new Properties(context);
        return Sql.and(one.fields().keySet().stream()
                        .map(key -> equal(properties.read(left, key), properties.read(right, key), filters))
                        .toList())
                .when(present);
    }

    private Sql equalContainers(Value left, Value right, boolean filters) {
        Dialect dialect = context.dialect;
        SqlType common = left.type().or(right.type());
        Sql same = ordering.hasOneSpelling(common)
                ? Sql.of("@0 = @1", casts.as(left, common), casts.as(right, common))
                : Sql.of("@0 = @1", ordering.jsonKey(casts.json(left)), ordering.jsonKey(casts.json(right)));
        List<Sql> doubts = Stream.of(left, right)
                .filter(value -> mayHoldNull(value.type()))
                .map(value -> dialect.spell(Form.HOLDS_NULL, casts.json(value)))
                .toList();
        if (filters) {
            return doubts.size() < 2 ? same : Sql.and(same, doubts.getFirst().not());
        }
        return dialect.guard(
                same,
                Basic.BOOLEAN,
                Sql.or(doubts),
                "comparing lists or maps that hold null",
                casts.sql(left instanceof Constant ? right : left));
    }

    private Sql isContainer(Value any) {
        Sql json = casts.sql(any);
        return Sql.or(context.dialect.spell(Form.IS_ARRAY, json), context.dialect.spell(Form.IS_OBJECT, json));
    }

    private Sql unknown() {
        return context.dialect.typed(Sql.NULL, Basic.BOOLEAN);
    }

    private static boolean isSmall(Value value) {
        return value instanceof Constant(Number number, var _) && Math.abs(number.doubleValue()) < EXACT;
    }

    private static boolean mayHoldNull(SqlType type) {
        return type == Basic.ANY
                || type instanceof SqlType.MapOf
                || (type instanceof SqlType.ListOf list && (list.gaps() || mayHoldNull(list.element())));
    }

    private static boolean isSameKind(SqlType a, SqlType b) {
        if (Json.isTemporal(a) && Json.isTemporal(b) && !a.equals(b) && (isColumnTime(a) || isColumnTime(b))) {
            throw new Untranslatable(
                    "comparing a timestamp column with " + (isColumnTime(a) ? b : a) + " that it cannot hold");
        }
        return a.or(b) != Basic.ANY || (a instanceof SqlType.MapOf && b instanceof SqlType.MapOf);
    }

    private static boolean isColumnTime(SqlType type) {
        return type == Basic.TIMESTAMP || type == Basic.INSTANT;
    }

    /** A constant datetime in the type of the column that it is compared with, if that can hold it. */
    private static Value inFormOf(Value value, Value other) {
        boolean fits = switch (value) {
            case Constant(LocalDateTime time, var _) ->
                other.type() == Basic.TIMESTAMP && time.get(ChronoField.NANO_OF_SECOND) % 1000 == 0;
            case Constant(ZonedDateTime time, var _) ->
                other.type() == Basic.INSTANT
                        && time.get(ChronoField.NANO_OF_SECOND) % 1000 == 0
                        && time.getZone().equals(ZoneOffset.UTC);
            default -> false;
        };
        return fits && value.type() != Basic.OPAQUE ? new Constant(((Constant) value).value(), other.type()) : value;
    }
}
