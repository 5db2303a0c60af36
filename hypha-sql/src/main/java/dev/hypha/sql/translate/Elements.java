package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueKind;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.dialect.Lists;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes {@link Element}s from wherever their parts are: a table's row, a union, a key or JSON. */
final class Elements {
    static final SqlType.ListOf LABELS = new SqlType.ListOf(Basic.STRING, false);

    /** Rows that have been given a place in a FROM clause. */
    record Joined(Element element, Select.Join join) {}

    private final Context context;

    Elements(Context context) {
        this.context = context;
    }

    /** Holds a place for the rows of some tables. {@code labels} is as for {@link ElementTable#property}. */
    Joined join(Select select, Entity entity, List<ElementTable> tables, String hint, List<String> labels) {
        String alias = context.names.next(hint);
        if (tables.isEmpty()) {
            select.where(Sql.FALSE);
            return new Joined(absent(entity), select.join(context.join(), () -> Sql.of("(SELECT 1) AS #0", alias)));
        } else if (tables.size() == 1) {
            ElementTable table = tables.getFirst();
            return new Joined(
                    row(table, alias, labels),
                    select.join(context.join(), () -> Sql.of("#0 AS #1", table.source(), alias)));
        }
        List<Select> branches = tables.stream().map(_ -> new Select()).toList();
        List<Element> rows = IntStream.range(0, tables.size())
                .mapToObj(i -> scan(branches.get(i), entity, List.of(tables.get(i)), hint, labels))
                .toList();
        Union union = new Union(context, branches, alias);
        return new Joined(union.elements(rows, ""), select.join(context.join(), union::source));
    }

    Element scan(Select select, Entity entity, List<ElementTable> tables, String hint, List<String> labels) {
        Joined joined = join(select, entity, tables, hint, labels);
        joined.join.need();
        return joined.element;
    }

    /** The node that has a key. If it is {@code sure} to exist, its table is joined only once more than the key is read. */
    Element nodeAt(Select select, Identity identity, boolean sure, String hint, List<String> labels) {
        Joined joined = join(select, Entity.NODE, identity.tables(), hint, labels);
        joined.join.on(Identity.of(context, joined.element).same(identity));
        if (!sure) {
            joined.join.need();
        }
        select.where(identity.isPresent());
        return new Element(Entity.NODE, identity.tables(), part -> {
            Scalar known = identity.part(part);
            if (known != null) {
                return new Scalar(known.sql().present(), known.type());
            }
            Value value = joined.element.read(part);
            if (!(value instanceof Constant)) {
                joined.join.need();
            }
            return value;
        });
    }

    /** A value that {@code user} needs to be a node or relationship. */
    Element expect(Value value, Entity entity, String user) {
        if (value instanceof Element element && element.entity == entity) {
            return element;
        } else if (value.type() == Basic.NULL) {
            return absent(entity);
        }
        return unpack(context.casts.expectSql(value, Element.typeOf(entity), user), entity);
    }

    /** The value as an element if that is its type, and otherwise null. */
    @Nullable
    Element of(Value value) {
        return value.type() == Basic.NODE || value.type() == Basic.RELATIONSHIP
                ? expect(value, value.type() == Basic.NODE ? Entity.NODE : Entity.RELATIONSHIP, "")
                : null;
    }

    /** With no tag, as users see it. */
    Sql untagged(Element element) {
        return context.json.object(members(element)).when(context.casts.allPresent(element));
    }

    Element absent(Entity entity) {
        return new Element(entity, List.of(), part -> switch (part) {
            case Part.Key _ -> new Scalar(context.dialect.typed(Sql.NULL, Basic.STRING), Basic.STRING);
            case Part.Plain.START, Part.Plain.END -> absent(Entity.NODE);
            default -> Value.NULL;
        });
    }

    Element row(ElementTable table, String alias, List<String> labels) {
        Identity identity = Identity.of(context, table, table.key(alias));
        return new Element(table.entity(), List.of(table), part -> switch (part) {
            case Part.Property(String key) -> table.property(alias, key, labels);
            case Part.HasLabel(String label) -> table.hasLabel(alias, label);
            case Part.Plain.LABELS -> table.labels(alias);
            case Part.Plain.PROPERTIES -> table.properties(alias);
            case Part.Plain.START, Part.Plain.END -> {
                boolean start = part == Part.Plain.START;
                yield lookUp(Identity.of(context, table.endTable(start), table.endKey(alias, start)));
            }
            case Part.Plain.JSON -> pack(row(table, alias, labels));
            default -> Objects.requireNonNull(identity.part(part));
        });
    }

    /** A node that is in no FROM clause, so that each part of it but the key is a subquery. */
    private Element lookUp(Identity identity) {
        return new Element(Entity.NODE, identity.tables(), part -> {
            Scalar known = identity.part(part);
            if (known != null) {
                return known;
            }
            Select select = new Select();
            Element node = scan(select, Entity.NODE, identity.tables(), "node", List.of());
            select.where(Identity.of(context, node).same(identity));
            Value value = node.read(part);
            select.export(context.casts.sql(value), part.hint());
            return new Scalar(select.print().nested(), value.type());
        });
    }

    private Scalar pack(Element element) {
        List<Json.Member> members = new ArrayList<>();
        members.add(context.json.tag(element.entity == Entity.NODE ? ValueKind.NODE : ValueKind.RELATIONSHIP));
        members.addAll(members(element));
        return new Scalar(context.json.object(members), element.type());
    }

    private List<Json.Member> members(Element element) {
        Map<String, Value> fields = new LinkedHashMap<>();
        fields.put("id", Identity.of(context, element).id());
        Value labels = element.read(Part.Plain.LABELS);
        if (element.entity == Entity.RELATIONSHIP) {
            fields.put("label", labels);
            fields.put(
                    "start_id",
                    Identity.of(context, (Element) element.read(Part.Plain.START))
                            .id());
            fields.put(
                    "end_id",
                    Identity.of(context, (Element) element.read(Part.Plain.END)).id());
        } else {
            fields.put(
                    "label",
                    labels instanceof Constant(List<?> fixed, var _)
                            ? new Constant(fixed.isEmpty() ? "" : fixed.getFirst())
                            : new Scalar(
                                    Sql.of(
                                            "coalesce(#0, '')",
                                            context.lists.at(context.casts.as(labels, LABELS), LABELS, 0)),
                                    Basic.STRING));
            fields.put("labels", labels);
        }
        fields.put("properties", element.read(Part.Plain.PROPERTIES));
        return fields.entrySet().stream()
                .map(field -> new Json.Member(
                        field.getKey(),
                        context.casts.sql(field.getValue()),
                        field.getValue().type()))
                .toList();
    }

    private Element unpack(Sql packed, Entity entity) {
        List<ElementTable> tables = context.tables(entity);
        Json json = context.json;
        return new Element(entity, tables, part -> switch (part) {
            case Part.Property(String key) -> {
                SqlType type = propertyType(entity, key);
                yield new Scalar(json.member(json.member(packed, "properties", Basic.ANY), key, type), type);
            }
            case Part.HasLabel(String label)
            when entity == Entity.NODE -> {
                Lists.Loop labels = context.lists.loop(json.member(packed, "labels", LABELS), LABELS, "label");
                yield Scalar.truth(labels.exists(Sql.of("@0 = #1", labels.element, context.dialect.literal(label))));
            }
            case Part.HasLabel(String type) ->
                Scalar.truth(
                        Sql.of("@0 = #1", json.member(packed, "label", Basic.STRING), context.dialect.literal(type)));
            case Part.Plain.LABELS ->
                entity == Entity.NODE
                        ? new Scalar(json.member(packed, "labels", LABELS), LABELS)
                        : new Scalar(json.member(packed, "label", Basic.STRING), Basic.STRING);
            case Part.Plain.PROPERTIES ->
                new Scalar(
                        json.member(packed, "properties", Basic.ANY),
                        tables.stream().map(ElementTable::propertiesType).reduce(Basic.ANY, SqlType::or));
            case Part.Plain.START -> lookUp(Identity.ofJson(context, Entity.NODE, packed, "start_id"));
            case Part.Plain.END -> lookUp(Identity.ofJson(context, Entity.NODE, packed, "end_id"));
            case Part.Plain.JSON -> new Scalar(packed, Element.typeOf(entity));
            default ->
                Objects.requireNonNull(
                        Identity.ofJson(context, entity, packed, "id").part(part));
        });
    }

    /** The type of a property of any node, or of any relationship. */
    SqlType propertyType(Entity entity, String key) {
        if (!ValueJson.isPlainKey(key)) {
            throw new Untranslatable("the key " + ValueText.name(key));
        }
        return context.tables(entity).stream()
                .map(table -> table.propertyType(key))
                .reduce(Basic.NULL, SqlType::or);
    }
}
