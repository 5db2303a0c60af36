package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.dialect.Dialect;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What tells a node or relationship from all others: its table, and its key there. The key keeps its own columns where
 * all the tables that it may be in agree on them, so that joins use indexes. Otherwise it is text.
 */
record Identity(Context context, List<ElementTable> tables, Sql table, List<Sql> key) {
    static Identity of(Context context, ElementTable table, List<Sql> key) {
        return new Identity(context, List.of(table), context.dialect.literal(table.name()), key);
    }

    static Identity of(Context context, Element element) {
        return read(context, element.tables, part -> context.casts.sql(element.read(part)));
    }

    static Identity read(Context context, List<ElementTable> tables, Function<Part, Sql> columns) {
        return new Identity(
                context,
                tables,
                tables.size() > 1
                        ? columns.apply(Part.Plain.TABLE)
                        : context.dialect.literal(
                                tables.isEmpty() ? "" : tables.getFirst().name()),
                IntStream.range(0, keyTypes(context, tables).size())
                        .mapToObj(i -> columns.apply(new Part.Key(i)))
                        .toList());
    }

    /** From the {@code id} in an element's JSON. */
    static Identity ofJson(Context context, Entity entity, Sql json, String member) {
        List<ElementTable> tables = context.tables(entity);
        Dialect dialect = context.dialect;
        if (context.graph instanceof ManagedGraph) {
            return of(context, tables.getFirst(), List.of(context.json.member(json, member, Basic.INTEGER)));
        }
        List<String> types = keyTypes(context, tables);
        if (types.size() > 1) {
            throw new Untranslatable("an element with a key of several columns inside a list or map");
        }
        Sql token = context.json.member(json, member, Basic.STRING);
        Sql colon = dialect.spell(Form.POSITION, token, "':'");
        return new Identity(
                context,
                tables,
                dialect.spell(Form.SUBSTRING, token, 1, Sql.of("@0 - 1", colon)),
                List.of(dialect.spell(
                        Form.CAST,
                        dialect.spell(Form.SUBSTRING_FROM, token, Sql.of("@0 + 1", colon)),
                        types.getFirst())));
    }

    static List<String> keyTypes(Context context, List<ElementTable> tables) {
        List<List<String>> each =
                tables.stream().map(ElementTable::keyTypes).distinct().toList();
        return each.size() == 1 && (tables.size() == 1 || each.getFirst().size() == 1)
                ? each.getFirst()
                : List.of(context.dialect.typeName(Basic.STRING));
    }

    /** The same in the form that more tables share. */
    Identity among(List<ElementTable> more) {
        List<String> types = keyTypes(context, more);
        if (tables.isEmpty()) {
            return new Identity(
                    context,
                    more,
                    table,
                    types.stream()
                            .map(type -> context.dialect.spell(Form.CAST, Sql.NULL, type))
                            .toList());
        }
        return new Identity(context, more, table, types.equals(keyTypes(context, tables)) ? key : List.of(keyText()));
    }

    /** The answer to {@link Part.Key} or {@code TABLE}; null for any other part. */
    @Nullable
    Scalar part(Part part) {
        return switch (part) {
            case Part.Key(int index) -> new Scalar(key.get(index), isInteger(index) ? Basic.INTEGER : Basic.STRING);
            case Part.Plain.TABLE -> new Scalar(table, Basic.STRING);
            default -> null;
        };
    }

    /** The parts that it is made of. */
    List<Part> parts() {
        List<Part> parts = new ArrayList<>(tables.size() > 1 ? List.of(Part.Plain.TABLE) : List.of());
        IntStream.range(0, key.size()).forEach(i -> parts.add(new Part.Key(i)));
        return parts;
    }

    List<Scalar> columns() {
        return parts().stream().map(part -> Objects.requireNonNull(part(part))).toList();
    }

    /** False or null if either is null. */
    Sql same(Identity other) {
        if (Collections.disjoint(tables, other.tables)) {
            return Sql.FALSE;
        }
        List<ElementTable> both = context.union(tables.getFirst().entity(), List.of(tables, other.tables));
        List<Sql> conditions = new ArrayList<>();
        if (both.size() > 1) {
            conditions.add(Sql.of("@0 = @1", table, other.table));
        }
        List<Sql> left = among(both).key;
        List<Sql> right = other.among(both).key;
        for (int i = 0; i < left.size(); i++) {
            conditions.add(Sql.of("@0 = @1", left.get(i), right.get(i)));
        }
        return Sql.and(conditions);
    }

    Sql differs(Identity other) {
        return tables.size() == 1 && tables.equals(other.tables) && key.size() == 1
                ? Sql.of("@0 <> @1", key.getFirst(), other.key.getFirst())
                : same(other).not();
    }

    Sql isPresent() {
        return Sql.and(key.stream().map(Sql::isNotNull).toList());
    }

    /** The {@code id} in an element's JSON: the key in a managed graph, and the token in a mapped one. */
    Scalar id() {
        return context.graph instanceof ManagedGraph
                ? new Scalar(key.getFirst(), Basic.INTEGER)
                : new Scalar(
                        Sql.of("@0 || ':' || @1", table, keyText())
                                .presentIf(key.getFirst().isPresent()),
                        Basic.STRING);
    }

    /** One value that tells it from the others in the same tables. */
    Scalar mark() {
        return tables.size() == 1 && key.size() == 1 && isInteger(0) ? new Scalar(key.getFirst(), Basic.INTEGER) : id();
    }

    private boolean isInteger(int index) {
        return keyTypes(context, tables).get(index).equals(context.dialect.typeName(Basic.INTEGER));
    }

    Sql keyText() {
        if (key.size() == 1) {
            return context.dialect.cast(key.getFirst(), Basic.STRING);
        }
        Dialect dialect = context.dialect;
        return Sql.join(
                " || ',' || ",
                key.stream()
                        .map(column -> Sql.of(
                                "replace(replace(#0, #1, #2), ',', #3)",
                                dialect.cast(column, Basic.STRING),
                                dialect.literal("\\"),
                                dialect.literal("\\\\"),
                                dialect.literal("\\,")))
                        .toList());
    }
}
