package dev.hypha.sql.translate;

import dev.hypha.cypher.bound.LabelTest;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import java.util.Map;

/** {@code subject.key} and {@code subject:Label}, on whatever the subject may be. */
final class Properties {
    /** Where each field of a date or datetime is in its ISO 8601 text. */
    private static final Map<String, List<Integer>> FIELDS = Map.of(
            "year",
            List.of(1, 4),
            "month",
            List.of(6, 2),
            "day",
            List.of(9, 2),
            "hour",
            List.of(12, 2),
            "minute",
            List.of(15, 2));

    private final Context context;
    private final Json json;

    Properties(Context context) {
        this.context = context;
        this.json = context.json;
    }

    Value read(Value subject, String key) {
        Element element = context.elements.of(subject);
        SqlType type = subject.type();
        if (type == Basic.NULL) {
            return Value.NULL;
        } else if (element != null) {
            return element.read(new Part.Property(key));
        } else if (subject instanceof Constant(Map<?, ?> map, var _)) {
            return new Constant(map.get(key));
        } else if (type instanceof SqlType.MapOf map) {
            SqlType field = map.fields().getOrDefault(key, Basic.NULL);
            return field == Basic.NULL
                    ? Value.NULL
                    : new Scalar(json.member(context.casts.sql(subject), key, field), field);
        } else if (type == Basic.ANY) {
            return ofAny(context.casts.sql(subject), key);
        }
        List<Integer> place = FIELDS.get(key);
        boolean hasTime = List.of(Basic.LOCAL_DATETIME, Basic.ZONED_DATETIME, Basic.TIMESTAMP, Basic.INSTANT)
                .contains(type);
        if (place == null || !(hasTime || (type == Basic.DATE && place.getFirst() < 10))) {
            throw Casts.unsupported("the property " + ValueText.name(key), subject);
        }
        Sql digits = context.dialect.spell(
                Form.SUBSTRING, json.isoText(context.casts.sql(subject), type), place.getFirst(), place.getLast());
        return new Scalar(context.dialect.cast(digits, Basic.INTEGER), Basic.INTEGER);
    }

    private Value ofAny(Sql any, String key) {
        SqlType type = Basic.ANY
                .or(context.elements.propertyType(Entity.NODE, key))
                .or(context.elements.propertyType(Entity.RELATIONSHIP, key));
        return new Scalar(json.member(mapOf(any), key, type), type);
    }

    /** The map that a value of varying type is or, if it is a node or relationship, has. */
    Sql mapOf(Sql any) {
        return Sql.of(
                "CASE WHEN #0 THEN #1 WHEN #2 THEN #3 WHEN @1 IS NOT NULL THEN #4 END",
                json.is(any, Casts.ANY_MAP),
                any,
                Sql.or(json.is(any, Basic.NODE), json.is(any, Basic.RELATIONSHIP)),
                json.member(any, "properties", Basic.ANY),
                context.dialect.fail("a property of a value that is no map, node or relationship", any, Basic.ANY));
    }

    Sql hasLabel(Value subject, LabelTest test) {
        Element known = context.elements.of(subject);
        Element element = known != null ? known : context.elements.expect(subject, Entity.NODE, "a label test");
        return switch (test) {
            case LabelTest.Named(String name) -> context.casts.as(element.read(new Part.HasLabel(name)), Basic.BOOLEAN);
            case LabelTest.Not(LabelTest operand) -> hasLabel(element, operand).not();
            case LabelTest.All(List<LabelTest> all) ->
                Sql.and(all.stream().map(each -> hasLabel(element, each)).toList());
            case LabelTest.Any(List<LabelTest> any) ->
                Sql.or(any.stream().map(each -> hasLabel(element, each)).toList());
            case LabelTest.Wildcard _ ->
                element.entity == Entity.RELATIONSHIP
                        ? Sql.TRUE.when(context.casts.allPresent(element))
                        : Sql.of(
                                "#0 > 0",
                                context.dialect.spell(
                                        Form.SIZE, context.casts.as(element.read(Part.Plain.LABELS), Elements.LABELS)));
        };
    }
}
