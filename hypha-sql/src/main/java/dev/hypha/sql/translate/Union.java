package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Compound;
import dev.hypha.sql.tree.Select;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import java.util.Objects;

/** The rows of several SELECTs as one table. Each method takes one value from each of them. */
final class Union {
    private final Context context;
    private final Compound compound;
    private final String alias;

    Union(Context context, List<Select> branches, String alias) {
        this.context = context;
        this.compound = new Compound(branches, "UNION ALL");
        this.alias = alias;
    }

    Sql source() {
        return Sql.of("#0 AS #1", compound.print().nested(), alias);
    }

    Value values(List<Value> each, String hint) {
        SqlType type = Casts.common(each);
        if (each.getFirst() instanceof Constant && each.stream().distinct().count() == 1) {
            return each.getFirst();
        } else if (each.stream()
                .allMatch(value -> value instanceof Element && value.type().equals(type))) {
            return elements(each.stream().map(Element.class::cast).toList(), hint);
        }
        return new Scalar(
                column(
                        each.stream()
                                .map(value -> context.dialect.unconverted(context.casts.as(value, type), type))
                                .toList(),
                        hint),
                type);
    }

    /** {@code role} begins the names of its columns, and may be empty. */
    Element elements(List<Element> each, String role) {
        Entity entity = each.getFirst().entity;
        List<ElementTable> tables = context.union(
                entity, each.stream().map(element -> element.tables).toList());
        return new Element(entity, tables, part -> {
            String hint = role.isEmpty() ? part.hint() : role + "_" + part.hint();
            if (!(part instanceof Part.Key || part == Part.Plain.TABLE)) {
                return values(each.stream().map(element -> element.read(part)).toList(), hint);
            }
            List<Scalar> parts = each.stream()
                    .map(element -> Objects.requireNonNull(
                            Identity.of(context, element).among(tables).part(part)))
                    .toList();
            return new Scalar(
                    column(parts.stream().map(Scalar::sql).toList(), hint),
                    parts.getFirst().type());
        });
    }

    Sql column(List<Sql> each, String hint) {
        return Sql.atom(alias + "." + compound.export(each, hint))
                .presentIf(each.stream().allMatch(Sql::isPresent));
    }
}
