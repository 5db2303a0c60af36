package dev.hypha.sql.translate;

import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The SQL values that sort and group as a Cypher value does. */
final class Ordering {
    private final Context context;
    private final Dialect dialect;
    private final Casts casts;

    Ordering(Context context) {
        this.context = context;
        this.dialect = context.dialect;
        this.casts = context.casts;
    }

    static boolean isSimple(SqlType type) {
        return type == Basic.BOOLEAN || type == Basic.STRING || type.isNumber() || Json.isTemporal(type);
    }

    /** A value of a simple type, for {@code <} and its kin. */
    Sql comparable(Sql value, SqlType type) {
        Sql key = Json.isText(type)
                ? dialect.spell(Form.TEXT_ORDER, value)
                : type == Basic.NUMBER ? dialect.spell(Form.NUMBER_ORDER, value) : value;
        return key.presentIf(value.isPresent());
    }

    /** A value in exactly the type and collation that both halves of a recursive query must agree on. */
    Sql settled(Sql value, SqlType type) {
        Sql typed = dialect.unconverted(dialect.typed(value, type), type);
        return Json.isText(type) ? comparable(typed, type) : typed;
    }

    List<Order.Term> terms(Value value, boolean descending) {
        return sortKeys(value).stream()
                .map(key -> new Order.Term(() -> key, descending))
                .toList();
    }

    private List<Scalar> sortKeys(Value value) {
        SqlType type = value.type();
        Element element = context.elements.of(value);
        if (value instanceof Constant || type == Basic.NULL) {
            return List.of();
        } else if (element != null) {
            return Identity.of(context, element).columns();
        } else if (isSimple(type)) {
            return List.of(new Scalar(comparable(casts.sql(value), type), type));
        } else if (type instanceof SqlType.ListOf list
                && List.of(Basic.INTEGER, Basic.STRING, Basic.BOOLEAN).contains(list.element())) {
            Lists.Loop loop = context.lists.loop(casts.sql(value), list, "item");
            return List.of(new Scalar(loop.sortKey(comparable(loop.element, list.element())), Basic.STRING));
        } else if (type != Basic.ANY) {
            throw Casts.unsupported("the order", value);
        }
        Sql json = casts.sql(value);
        Sql rank = Sql.of(
                "CASE WHEN #0 THEN 1 WHEN #1 THEN 2 WHEN #2 THEN 3 WHEN @3 IS NOT NULL THEN #4 END",
                context.json.is(json, Basic.STRING),
                context.json.is(json, Basic.BOOLEAN),
                context.json.is(json, Basic.NUMBER),
                json,
                dialect.fail(
                        "sorting values of mixed types that are not all numbers, strings and booleans",
                        json,
                        Basic.INTEGER));
        List<Scalar> keys = new ArrayList<>(List.of(new Scalar(rank, Basic.INTEGER)));
        Stream.of(Basic.STRING, Basic.BOOLEAN, Basic.NUMBER)
                .forEach(kind -> keys.addAll(sortKeys(casts.only(value, kind))));
        return keys;
    }

    /** Values that are all the same, nulls included, exactly when DISTINCT takes two values for one. */
    List<Sql> groupKeys(Value value) {
        Element element = context.elements.of(value);
        return element == null
                ? List.of(groupKey(value))
                : Identity.of(context, element).columns().stream()
                        .map(Scalar::sql)
                        .toList();
    }

    /** The same as one value, which is null for null. */
    Sql groupKey(Value value) {
        SqlType type = value.type();
        Element element = context.elements.of(value);
        if (element != null) {
            return Identity.of(context, element).mark().sql();
        } else if (type.holds(Basic.OPAQUE)) {
            throw Casts.unsupported("a comparison", value);
        } else if (type == Basic.NUMBER) {
            return comparable(casts.sql(value), type);
        } else if (isSimple(type) || hasOneSpelling(type) || dialect.has(Trait.EQUATES_JSON)) {
            return casts.sql(value);
        } else if (type instanceof SqlType.MapOf map
                && map.fields().values().stream().allMatch(this::hasOneSpelling)) {
            Sql packed = casts.sql(value);
            return context.json
                    .object(new TreeMap<>(map.fields())
                            .entrySet().stream()
                                    .map(field -> new Json.Member(
                                            field.getKey(),
                                            context.json.member(packed, field.getKey(), Basic.ANY),
                                            Basic.ANY))
                                    .toList())
                    .when(packed.isNotNull());
        }
        return jsonKey(casts.json(value));
    }

    /** JSON of any shape, as something that is equal for equal values. */
    Sql jsonKey(Sql json) {
        return dialect.guard(
                dialect.spell(Form.KEY, json),
                Basic.ANY,
                dialect.spell(Form.HAS_NO_KEY, json),
                "comparing maps, or lists that hold floats",
                json);
    }

    /** Whether equal values of a type are held as equal text. */
    boolean hasOneSpelling(SqlType type) {
        return switch (type) {
            case SqlType.ListOf list ->
                hasOneSpelling(list.element()) || (list.element() == Basic.FLOAT && !dialect.has(Trait.JSON_LISTS));
            case SqlType.MapOf map ->
                map.fields().size() <= 1
                        && dialect.has(Trait.JSON_LISTS)
                        && map.fields().values().stream().allMatch(this::hasOneSpelling);
            case Basic.FLOAT, Basic.NUMBER, Basic.ANY, Basic.OPAQUE -> false;
            default -> true;
        };
    }
}
