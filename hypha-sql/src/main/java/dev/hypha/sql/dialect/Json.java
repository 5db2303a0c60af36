package dev.hypha.sql.dialect;

import dev.hypha.cypher.value.ValueKind;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.tree.Names;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Moves values between their own SQL types and JSON as {@link ValueJson} lays it out. Null is never the JSON null. */
public final class Json {
    /** Databases allow a function about 100 arguments. */
    private static final int MOST_PAIRS = 40;

    /** One entry of an object. */
    public record Member(String key, Sql value, SqlType type) {}

    private final Dialect dialect;
    private final Names names;

    public Json(Dialect dialect, Names names) {
        this.dialect = dialect;
        this.names = names;
    }

    /** Whether a value is held as text. That of a zoned value is its {@link ValueJson#order}. */
    public static boolean isText(SqlType type) {
        return type == Basic.STRING || type == Basic.LOCAL_TIME || type == Basic.LOCAL_DATETIME || isZoned(type);
    }

    public static boolean isZoned(SqlType type) {
        return type == Basic.ZONED_TIME || type == Basic.ZONED_DATETIME;
    }

    public static boolean isTemporal(SqlType type) {
        return type instanceof Basic basic && basic.compareTo(Basic.DATE) >= 0 && basic.compareTo(Basic.INSTANT) <= 0;
    }

    /** Whether a value is held as JSON already. */
    public boolean isJson(SqlType type) {
        return switch (type) {
            case SqlType.ListOf _ -> dialect.has(Trait.JSON_LISTS);
            case SqlType.MapOf _ -> true;
            case Basic basic -> basic == Basic.NULL || basic.compareTo(Basic.NODE) >= 0;
        };
    }

    public Sql constant(@Nullable Object value) {
        return value == null
                ? dialect.typed(Sql.NULL, Basic.ANY)
                : dialect.spell(Form.PARSE_JSON, Sql.value(ValueJson.write(value)))
                        .present();
    }

    public Sql of(Sql value, SqlType type) {
        if (isJson(type)) {
            return value;
        }
        Sql json = switch (type) {
            case Basic.BOOLEAN -> dialect.spell(Form.JSON_OF_BOOLEAN, value);
            case Basic.STRING -> dialect.spell(Form.JSON_OF_STRING, value);
            case Basic.INTEGER, Basic.NUMBER -> dialect.spell(Form.JSON_OF_NUMBER, value);
            case Basic.FLOAT -> dialect.spell(Form.JSON_OF_NUMBER, dialect.spell(Form.NUMBER_OF_FLOAT, value));
            case SqlType.ListOf list ->
                dialect.spell(Form.ARRAY_OF_JSON, mapItems(value, item -> of(item, list.element())));
            default -> tagged(value, type);
        };
        return json.presentIf(value.isPresent());
    }

    /** The value of JSON that is known to be of a type. */
    public Sql read(Sql json, SqlType type) {
        if (isJson(type)) {
            return json;
        } else if (type instanceof SqlType.ListOf list) {
            return mapItems(dialect.spell(Form.ITEMS_OF_ARRAY, json), item -> read(item, list.element()));
        } else if (isTemporal(type)) {
            return fromAtom(memberAtom(json, isZoned(type) ? ValueJson.ORDER : ValueJson.VALUE), type);
        }
        return fromAtom(dialect.spell(Form.JSON_ATOM, json), type);
    }

    /** The value under a key, which is known to be of a type. */
    public Sql member(Sql object, String key, SqlType type) {
        return isAtom(type)
                ? fromAtom(memberAtom(object, key), type)
                : read(dialect.spell(Form.MEMBER, object, dialect.path(key)), type);
    }

    public Sql object(List<Member> members) {
        return dialect.spell(Form.OBJECT, pairs(Form.PAIR, members)).present();
    }

    public Sql objectWithoutNulls(List<Member> members) {
        if (members.size() > MOST_PAIRS && dialect.has(Form.MERGE)) {
            return dialect.spell(
                    Form.MERGE,
                    objectWithoutNulls(members.subList(0, MOST_PAIRS)),
                    objectWithoutNulls(members.subList(MOST_PAIRS, members.size())));
        }
        return dialect.spell(Form.OBJECT_WITHOUT_NULLS, pairs(Form.PAIR_UNLESS_NULL, members))
                .present();
    }

    public Sql with(Sql object, Member member) {
        return dialect.spell(
                Form.WITH_MEMBER,
                object,
                dialect.literal(member.key),
                embed(member.value, member.type),
                dialect.path(member.key));
    }

    public Member tag(ValueKind kind) {
        return new Member(ValueJson.TYPE, dialect.literal(kind.name()), Basic.STRING);
    }

    /** Whether JSON holds a value of a type, taking any list for a list and any map for a map. */
    public Sql is(Sql json, SqlType type) {
        return switch (type) {
            case Basic.BOOLEAN -> dialect.spell(Form.IS_BOOLEAN, json);
            case Basic.STRING -> dialect.spell(Form.IS_STRING, json);
            case Basic.NUMBER -> dialect.spell(Form.IS_NUMBER, json);
            case Basic.INTEGER ->
                dialect.spell(Form.NUMBER_IS_INTEGER, read(json, Basic.NUMBER)).when(is(json, Basic.NUMBER));
            case SqlType.ListOf _ -> dialect.spell(Form.IS_ARRAY, json);
            case SqlType.MapOf _ ->
                Sql.and(
                        dialect.spell(Form.IS_OBJECT, json),
                        memberAtom(json, ValueJson.TYPE).isNull());
            default ->
                Sql.of(
                        "@0 = #1",
                        memberAtom(json, ValueJson.TYPE),
                        dialect.literal(kindOf(type).name()));
        };
    }

    /** A temporal value in ISO 8601. */
    public Sql isoText(Sql value, SqlType type) {
        return switch (type) {
            case Basic.DATE -> dialect.typed(value, Basic.STRING);
            case Basic.TIMESTAMP -> Sql.of("replace(#0, ' ', 'T')", dialect.cast(value, Basic.STRING));
            case Basic.INSTANT -> Sql.of("@0 || 'Z'", isoText(dialect.spell(Form.IN_UTC, value), Basic.TIMESTAMP));
            default -> isZoned(type) ? dialect.spell(Form.SUBSTRING_FROM, value, ValueJson.ORDER_PREFIX + 1) : value;
        };
    }

    /** A value as an argument of what builds JSON arrays and objects. */
    public Sql embed(Sql value, SqlType type) {
        boolean direct = (type == Basic.INTEGER || type == Basic.STRING) && dialect.product != Product.SPARK;
        return direct ? value : dialect.spell(Form.EMBED, of(value, type));
    }

    static boolean isAtom(SqlType type) {
        return type == Basic.BOOLEAN || type == Basic.STRING || type.isNumber();
    }

    Sql fromAtom(Sql atom, SqlType type) {
        return isText(type) ? atom : dialect.typed(atom, type);
    }

    private Sql memberAtom(Sql object, String key) {
        return dialect.spell(Form.MEMBER_ATOM, object, dialect.path(key));
    }

    private Sql tagged(Sql value, SqlType type) {
        List<Member> members = new ArrayList<>(
                List.of(tag(kindOf(type)), new Member(ValueJson.VALUE, isoText(value, type), Basic.STRING)));
        if (isZoned(type)) {
            members.add(new Member(ValueJson.ORDER, value, Basic.STRING));
        }
        return object(members).when(value.isNotNull());
    }

    private static ValueKind kindOf(SqlType type) {
        return switch (type) {
            case Basic.TIMESTAMP -> ValueKind.LOCAL_DATETIME;
            case Basic.INSTANT -> ValueKind.ZONED_DATETIME;
            default -> ValueKind.valueOf(type.toString());
        };
    }

    private Sql pairs(Form form, List<Member> members) {
        return Sql.list(members.stream()
                .map(member -> dialect.spell(
                        form,
                        dialect.literal(member.key),
                        embed(member.value, member.type),
                        dialect.literal(ValueJson.name(member.key))))
                .toList());
    }

    private Sql mapItems(Sql list, UnaryOperator<Sql> change) {
        String alias = names.next("item");
        Sql item = dialect.spell(Form.LOOP_ITEM, alias);
        Sql changed = change.apply(item);
        return changed.equals(item) ? list : dialect.spell(Form.TRANSFORM, list, alias, changed, Sql.TRUE);
    }
}
