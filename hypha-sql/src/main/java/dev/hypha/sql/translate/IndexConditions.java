package dev.hypha.sql.translate;

import dev.hypha.cypher.function.BinaryOperation;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.dialect.Json;
import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.translate.Value.Constant;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import org.jspecify.annotations.Nullable;

/** Spells a filter on an indexed property of a managed graph as the index is spelled, so that the database uses it. */
final class IndexConditions {
    private final Context context;
    private final Product product;

    IndexConditions(Context context) {
        this.context = context;
        this.product = context.dialect.product;
    }

    /** A condition that is true exactly when {@code exact} is, which is {@code left operation right}. */
    Sql improve(BinaryOperation operation, Value left, Value right, Sql exact) {
        Context.Indexed index = indexOf(left);
        if (index == null) {
            BinaryOperation mirrored = operation.mirrored();
            return mirrored == null || indexOf(right) == null ? exact : improve(mirrored, right, left, exact);
        }
        SqlType type = right.type();
        boolean sqlite = product == Product.SQLITE;
        // There a number or string is read just as it is indexed.
        boolean asIndexed = sqlite && Ordering.isSimple(left.type()) && !Json.isTemporal(left.type());
        Sql stored = Sql.atom(ManagedSql.indexed(product, index.row(), index.key()));
        if (operation == BinaryOperation.STARTS_WITH) {
            return type == Basic.STRING
                    ? Sql.and(prefix(index, stored, context.casts.sql(right), right), exact)
                    : exact;
        } else if (asIndexed) {
            return exact;
        } else if (operation == BinaryOperation.IN) {
            return type instanceof SqlType.ListOf list && Ordering.isSimple(list.element())
                    ? Sql.and(anyOf(stored, context.casts.json(right)), exact)
                    : exact;
        } else if (operation == BinaryOperation.EQUAL && (Ordering.isSimple(type) || type == Basic.ANY)) {
            Sql seek = Sql.of("@0 = @1", stored, asStored(right));
            return sqlite || type == Basic.ANY ? Sql.and(seek, exact) : seek;
        } else if (operation == BinaryOperation.EQUAL || operation.mirrored() == null) {
            return exact;
        }
        String template = "@0 " + operation.symbol() + " @1";
        if (type == Basic.STRING && !sqlite) {
            return text(index, template, context.casts.sql(right));
        } else if (type.isNumber() || type == Basic.STRING || type == Basic.DATE) {
            Sql seek = Sql.of(template, stored, asStored(right));
            return left.type().isNumber() && type.isNumber() ? seek : Sql.and(seek, exact);
        }
        return exact;
    }

    private Sql prefix(Context.Indexed index, Sql stored, Sql start, Value prefix) {
        if (!(prefix instanceof Constant(String text, var _)) || text.isEmpty()) {
            return Sql.TRUE;
        }
        int last = text.codePointBefore(text.length());
        if (last >= Character.MIN_SURROGATE - 1) {
            return Sql.TRUE;
        }
        Sql end = Sql.value(text.substring(0, text.length() - 1) + (char) (last + 1));
        return product == Product.SQLITE
                ? Sql.of("@0 >= #1 AND @0 < #2", stored, start, end)
                : Sql.and(text(index, "@0 >= @1", start), text(index, "@0 < @1", end));
    }

    private Sql text(Context.Indexed index, String template, Sql bound) {
        return Sql.and(
                Sql.operation(ManagedSql.isText(index.row(), index.key())),
                Sql.of(template, Sql.operation(ManagedSql.indexedText(index.row(), index.key())), bound));
    }

    private Sql anyOf(Sql stored, Sql array) {
        return Sql.of(
                product == Product.SQLITE
                        ? "@0 IN (SELECT _v.value FROM json_each(#1) AS _v)"
                        : "@0 = ANY (ARRAY(SELECT jsonb_array_elements(#1)))",
                stored,
                array);
    }

    private Sql asStored(Value value) {
        if (product != Product.SQLITE || Json.isTemporal(value.type())) {
            return context.casts.json(value);
        }
        return value.type() == Basic.ANY
                ? context.dialect.spell(Form.JSON_ATOM, context.casts.sql(value))
                : context.casts.sql(value);
    }

    private Context.@Nullable Indexed indexOf(Value value) {
        return value instanceof Scalar scalar ? context.indexed.get(scalar.sql()) : null;
    }
}
